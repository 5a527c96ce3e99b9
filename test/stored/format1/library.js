export class Job {
  constructor(name, retry, options) {
    Object.assign(this, { name, retry, options });
  }
}
