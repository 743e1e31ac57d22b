const WATCHED = {
  CALLER: 0x33,
  ORIGIN: 0x32,
  CREATE: 0xf0,
  CALL: 0xf1,
  CALLCODE: 0xf2,
  DELEGATECALL: 0xf4,
  CREATE2: 0xf5,
  STATICCALL: 0xfa,
  SELFDESTRUCT: 0xff,
};

/** Which of the instructions that reach beyond a contract its code has. solc ends code with INVALID, before any data. */
export function listOpcodes(bytecode: string): string[] {
  const code = Buffer.from(bytecode.slice(2), 'hex');
  const found = new Set<number>();
  for (let at = 0; at < code.length && code[at] !== 0xfe; at++) {
    const opcode = code.readUInt8(at);
    found.add(opcode);
    if (opcode >= 0x60 && opcode <= 0x7f) at += opcode - 0x5f;
  }
  return Object.entries(WATCHED).flatMap(([name, opcode]) => (found.has(opcode) ? [name] : []));
}
