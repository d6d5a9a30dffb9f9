package dev.repfarm.study.table;

/** What parts the cells of a row, in the order in which they are tried. */
public enum Delimiter {
  TAB('\t', "tabs"),
  SEMICOLON(';', "semicolons"),
  /** Late, since the others are there to leave commas to the numbers. */
  COMMA(',', "commas"),
  BAR('|', "bars"),
  /** Any number of spaces. */
  SPACE(' ', "spaces"),
  /** Each line of text is one cell. A workbook needs no delimiter either. */
  NONE('\u001F', "nothing");

  final char character;
  final String plural;

  Delimiter(char character, String plural) {
    this.character = character;
    this.plural = plural;
  }
}
