package dev.repfarm.study.export;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.repfarm.protocol.json.Json;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Tables as one JSON object that holds, under each table's name, its columns and its rows. */
public final class JsonTables implements TableWriter {
  private final OutputStream out;
  private final JsonGenerator json;
  private boolean begun;

  public JsonTables(OutputStream out) throws IOException {
    this.out = new BufferedOutputStream(out, 1 << 16);
    json =
        Json.mapper()
            .createGenerator(this.out)
            .disable(JsonGenerator.Feature.FLUSH_PASSED_TO_STREAM);
    json.writeStartObject();
  }

  @Override
  public void begin(String table, List<String> columns) throws IOException {
    endTable();
    begun = true;
    json.writeObjectFieldStart(table);
    json.writeObjectField("columns", columns);
    json.writeArrayFieldStart("data");
  }

  @Override
  public void row(List<@Nullable Object> cells) throws IOException {
    json.writeObject(cells);
  }

  private void endTable() throws IOException {
    if (begun) {
      json.writeEndArray();
      json.writeEndObject();
    }
  }

  @Override
  public void finish() throws IOException {
    endTable();
    json.writeEndObject();
    json.writeRaw('\n');
    json.flush();
    out.flush();
  }
}
