// What figure.js, the script that every report carries, gives to the page's modules.
declare const Kermack: {
  element(tag: string, className: string, ...children: (Node | string)[]): HTMLElement;
  save(blob: Blob, name: string): void;
  setLog(figure: Element, on: boolean): void;
};
