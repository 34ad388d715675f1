declare module "picomatch" {
  export default function picomatch(patterns: readonly string[]): (path: string) => boolean;
}
