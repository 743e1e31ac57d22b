/** The Solidity compiler: standard JSON input in, standard JSON output out, both as text. */
export interface Solc {
  compile(input: string): Promise<string>;
}
