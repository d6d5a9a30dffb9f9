declare namespace Ui {
  type Children = import("preact").ComponentChildren;
  type InputEvent = { currentTarget: HTMLInputElement };
}
