package dev.repfarm.study.export;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Collections;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;

/**
 * Mends two things that fastexcel writes. Each sheet claims to hold only cell A1, which streaming
 * readers such as openpyxl's believe; and there is no default style, of which pandas warns.
 */
final class WorkbookRepair {
  private static final int HEAD_BYTES = 1 << 14;
  private static final String DEFAULT_STYLE =
      "<cellStyles count=\"1\"><cellStyle name=\"Normal\" xfId=\"0\" builtinId=\"0\"/></cellStyles>";

  private WorkbookRepair() {}

  /** Leaves the stream open. */
  static void copy(Path workbook, OutputStream out) throws IOException {
    BufferedOutputStream buffered = new BufferedOutputStream(out, 1 << 16);
    ZipOutputStream mended = new ZipOutputStream(buffered);
    try (ZipFile zip = new ZipFile(workbook.toFile())) {
      for (ZipEntry part : Collections.list(zip.entries())) {
        mended.putNextEntry(new ZipEntry(part.getName()));
        try (InputStream in = zip.getInputStream(part)) {
          // Latin-1 keeps every byte, also of a character that the head's end cuts in two.
          mended.write(
              new String(in.readNBytes(HEAD_BYTES), StandardCharsets.ISO_8859_1)
                  .replace("<dimension ref=\"A1\"/>", "")
                  .replace("</cellXfs>", "</cellXfs>" + DEFAULT_STYLE)
                  .getBytes(StandardCharsets.ISO_8859_1));
          in.transferTo(mended);
        }
      }
    }
    mended.finish();
    buffered.flush();
  }
}
