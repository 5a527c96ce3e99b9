export class Queue {
  /**
   * @param {string} name
   * @param {{ size?: number, mode?: "fifo" | "lifo" }} [options]
   */
  constructor(name, options = { size: 1, mode: "fifo" }) {
    this.name = name;
    this.options = options;
  }

  /** @param {string} name */
  named(name) {
    return { name, options: this.options };
  }
}
