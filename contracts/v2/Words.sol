// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IBindingAccessControl} from "./IBindingAccessControl.sol";
import {IBindingErrors} from "./IBindingErrors.sol";

/// @dev A place's state, in one storage word:
///
///      255            96 95   80     79     78       43   42   41   10 9    8 7         0
///     |  actor or link  | votes | overflow | deadline | held |  turn  | verb | requester |
///
/// - `verb` and `requester` are the pending request's statement, and with `turn` they are its id.
/// - `votes`, `overflow`, `deadline`, `verb` and `requester` are 0 unless a request is pending.
/// - Only `open` changes `turn`, and it only adds 1. So a word is never emptied, and an id never repeats.
/// - A request changes `held` only by passing. So whether an actor holds a role never depends on the time.
type Word is uint256;

using Words for Word global;

/// @title The fields of a `Word`
/// @author Rolebind
/// @notice Reads them, and gives changed copies. It stores nothing.
library Words {
    uint256 internal constant STATEMENT_MASK = 0x3ff;
    uint256 internal constant TURN_SHIFT = 10;
    uint256 internal constant VOTE_BITS = 16;

    uint256 private constant TURN_MASK = 0xffffffff << TURN_SHIFT;
    uint256 private constant HELD = 1 << 42;
    uint256 private constant DEADLINE_SHIFT = 43;
    uint256 private constant LAST_DEADLINE = (1 << 36) - 1;
    uint256 private constant OVERFLOW = 1 << 79;
    uint256 private constant VOTES_SHIFT = 80;
    uint256 private constant ACTOR_SHIFT = 96;
    uint256 private constant REQUEST_FIELDS = ((1 << ACTOR_SHIFT) - (1 << DEADLINE_SHIFT)) | STATEMENT_MASK;

    /// @dev The word as it is now: a request has failed from the second of its deadline, whatever is stored.
    function lapse(Word word) internal view returns (Word) {
        uint256 time = word.deadline();
        return time == 0 || block.timestamp < time ? word : word.close();
    }

    /// @dev The word at its next turn, with a request that waits for `duration` seconds, or for ever if that is 0.
    function open(Word word, uint256 newStatement, uint256 duration) internal view returns (Word) {
        unchecked {
            uint256 time = duration == 0 ? 0 : block.timestamp + duration;
            if (time > LAST_DEADLINE || word.turn() == type(uint32).max) revert IBindingErrors.OutOfRange();
            return Word.wrap((Word.unwrap(word) + (1 << TURN_SHIFT)) | (time << DEADLINE_SHIFT) | newStatement);
        }
    }

    /// @dev The word without its request, and otherwise as it was: what a failed request leaves.
    function close(Word word) internal pure returns (Word) {
        return Word.wrap(Word.unwrap(word) & ~REQUEST_FIELDS);
    }

    function withHeld(Word word, bool held) internal pure returns (Word) {
        return Word.wrap(held ? Word.unwrap(word) | HELD : Word.unwrap(word) & ~HELD);
    }

    function withActor(Word word, address newActor) internal pure returns (Word) {
        return Word.wrap(uint96(Word.unwrap(word)) | (uint256(uint160(newActor)) << ACTOR_SHIFT));
    }

    /// @dev `bit` must be under `VOTE_BITS`.
    function withVote(Word word, uint256 bit) internal pure returns (Word) {
        return Word.wrap(Word.unwrap(word) | ((1 << VOTES_SHIFT) << bit));
    }

    function withOverflow(Word word) internal pure returns (Word) {
        return Word.wrap(Word.unwrap(word) | OVERFLOW);
    }

    /// @dev Whether the place has never had an actor.
    function isEmpty(Word word) internal pure returns (bool) {
        return Word.unwrap(word) == 0;
    }

    function isHeld(Word word) internal pure returns (bool) {
        return Word.unwrap(word) & HELD != 0;
    }

    function isHeldBy(Word word, address account) internal pure returns (bool) {
        return word.isHeld() && word.actor() == account;
    }

    function isPending(Word word) internal pure returns (bool) {
        return word.statement() != 0;
    }

    function overflows(Word word) internal pure returns (bool) {
        return Word.unwrap(word) & OVERFLOW != 0;
    }

    function state(Word word) internal pure returns (IBindingAccessControl.State) {
        if (word.isPending()) {
            return word.isHeld() ? IBindingAccessControl.State.Releasing : IBindingAccessControl.State.Nominated;
        }
        return word.isHeld() ? IBindingAccessControl.State.Bound : IBindingAccessControl.State.Unbound;
    }

    function statement(Word word) internal pure returns (uint256) {
        return Word.unwrap(word) & STATEMENT_MASK;
    }

    function turn(Word word) internal pure returns (uint256) {
        return (Word.unwrap(word) & TURN_MASK) >> TURN_SHIFT;
    }

    /// @dev The id of the request, which must be pending.
    function request(Word word) internal pure returns (uint256) {
        return Word.unwrap(word) & (TURN_MASK | STATEMENT_MASK);
    }

    function deadline(Word word) internal pure returns (uint256) {
        return (Word.unwrap(word) >> DEADLINE_SHIFT) & LAST_DEADLINE;
    }

    function votes(Word word) internal pure returns (uint256) {
        return uint96(Word.unwrap(word)) >> VOTES_SHIFT;
    }

    function actor(Word word) internal pure returns (address) {
        return address(uint160(Word.unwrap(word) >> ACTOR_SHIFT));
    }
}
