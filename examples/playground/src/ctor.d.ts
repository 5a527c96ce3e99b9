/** The bundler gives a .ctor file as its text. */
declare module "*.ctor" {
  const text: string;
  export default text;
}
