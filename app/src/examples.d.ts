/** pack.mjs bundles a workbook as its bytes in base64. */
declare module "*.xlsx" {
  const base64: string;
  export default base64;
}
