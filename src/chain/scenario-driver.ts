import type { Address } from 'viem';
import { readContract } from 'viem/actions';
import type { Actor } from '../lifecycle/case-state.ts';
import { REFUSALS, type Refusal } from '../lifecycle/operation.ts';
import type { ScenarioDriver } from '../scenario/run-scenario.ts';
import { abi, STATES } from '../solidity/abi.ts';
import { findRefusal } from './chain-error.ts';
import { moveClock } from './move-clock.ts';
import type { PolicyContract } from './policy-contract.ts';
import { readCase } from './read-case.ts';
import { sandboxAccount } from './sandbox/sandbox-account.ts';
import { sendOperation, startCase } from './send-operation.ts';

/**
 * Runs cases on a deployed contract, with each actor as the sandbox account of its name.
 * Only the contract judges: a refusal counts only if it is one of the contract's own errors.
 */
export function createChainDriver(contract: PolicyContract, onCase?: (caseId: number) => void): ScenarioDriver {
  const { client, address } = contract;
  return async (creator) => {
    const names = new Map<string, Actor>();
    const addressOf = (actor: Actor): Address => {
      const account = sandboxAccount(actor);
      names.set(account.address, actor);
      return account.address;
    };
    const { caseId, receipt } = await startCase(contract, addressOf(creator));
    onCase?.(caseId);
    const id = BigInt(caseId);
    let gas = receipt.gasUsed;

    return {
      operate: async (operation) => {
        const sent = { ...operation, by: addressOf(operation.by), actor: addressOf(operation.actor) };
        try {
          gas += (await sendOperation(contract, caseId, sent)).gasUsed;
          return undefined;
        } catch (error) {
          return readRefusal(error);
        }
      },
      wait: (seconds) => moveClock(client, seconds),
      stateOf: async (role, actor) => {
        const args = [id, role, addressOf(actor)] as const;
        const state = STATES[await readContract(client, { abi, address, functionName: 'stateOf', args })];
        if (!state) throw new RangeError('The contract reports a state that no role can be in.');
        return state;
      },
      canPerform: (task, actor) =>
        readContract(client, { abi, address, functionName: 'canPerform', args: [id, BigInt(task), addressOf(actor)] }),
      read: async () => {
        const { state } = await readCase(contract, caseId);
        // Wherever an address stands in the state, it is an actor.
        return JSON.parse(JSON.stringify(state), (_, value) => names.get(value) ?? value);
      },
      countGas: () => Number(gas),
    };
  };
}

/** Anything but a refusal by the policy is a fault of the chain, and must not pass a `refused:` step. */
function readRefusal(error: unknown): Refusal {
  const refusal = REFUSALS.find((each) => each === findRefusal(error)?.refusal);
  if (!refusal) throw error;
  return refusal;
}
