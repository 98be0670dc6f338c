/** The build turns `embed:PATH` into the text of that file, or of that script once it is bundled. */
declare module 'embed:*' {
  const text: string;
  export default text;
}
