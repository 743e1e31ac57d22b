// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IBindingAccessControl} from "./IBindingAccessControl.sol";
import {PolicyRules, REPLACED_BY, SEATS_MASK, SELF, VERB_MASK} from "./PolicyRules.sol";
import {Word} from "./Words.sol";

/// @title How a policy's cases are stored, and the views of them
/// @author Rolebind
/// @notice Nothing here writes: only `BindingAccessControl` does.
/// @dev A place's key is `role << 160`, joined to the actor if the role is multi-instance.
///
/// - A single-holder role has one word, which names its actor. So it cannot have two.
/// - A multi-instance role has a word for each actor, and these form a list, newest first. The role's own word links
///   to the newest, and the oldest links to itself. Nobody leaves the list: a released actor is `Unbound` in it.
/// - An endorser sits in seat `role % seats`. Bit `seat` of a word's votes is its acceptance, and bit `seats + seat`
///   its rejection. A vote whose bit would lie past the field goes into `accepted` or `rejected`.
abstract contract Cases is PolicyRules {
    /// @dev Nothing is cleared when a request ends, so the word says which of the other fields mean anything.
    struct StoredPlace {
        Word word;
        address successor; // While a replacement is pending.
        address requestedBy; // While a request is pending of which `_keepsRequester` is true.
        uint256 accepted; // These two while the word overflows.
        uint256 rejected;
        mapping(uint256 index => QuorumVote) quorumVotes; // From 0 on, for as long as they have the word's turn.
    }

    struct Case {
        mapping(uint256 key => StoredPlace) places;
    }

    /// @dev A position in a walk through cases is `caseId << CASE_SHIFT | key`.
    uint256 private constant CASE_SHIFT = 168;
    uint256 private constant HOLDER_SEARCH = 32;

    // It starts at 1 so that the first case costs no more than any other. Only `createCase` changes it.
    uint256 internal _nextCase = 1;
    // A case that was never created is empty here: nobody holds a role in it, and `self` is checked for.
    mapping(uint256 caseId => Case) internal _cases;

    /// @inheritdoc IBindingAccessControl
    function stateOf(uint256 caseId, uint8 role, address actor) external view returns (State) {
        (StoredPlace storage place, Word word) = _find(_cases[caseId], role, actor);
        if (_isActor(word, role, actor)) return word.state();
        return _isAbout(place, word, role, actor) ? State.Nominated : State.Unbound;
    }

    /// @inheritdoc IBindingAccessControl
    function requestOf(uint256 caseId, uint8 role, address actor) external view returns (uint64) {
        (StoredPlace storage place, Word word) = _find(_cases[caseId], role, actor);
        return _isAbout(place, word, role, actor) ? uint64(word.request()) : 0;
    }

    /// @inheritdoc IBindingAccessControl
    function deadlineOf(uint256 caseId, uint8 role, address actor) external view returns (uint64) {
        (StoredPlace storage place, Word word) = _find(_cases[caseId], role, actor);
        return _isAbout(place, word, role, actor) ? uint64(word.deadline()) : 0;
    }

    /// @inheritdoc IBindingAccessControl
    function turnOf(uint256 caseId, uint8 role, address actor) external view returns (uint32) {
        return uint32(_place(_cases[caseId], role, actor).word.turn());
    }

    /// @inheritdoc IBindingAccessControl
    function canPerform(uint256 caseId, uint256 task, address actor) public view returns (bool) {
        Case storage c = _cases[caseId];
        // An unknown task has role 0, whose word is never written.
        return _holds(c, _roleOfTask(task), actor) || _heldAmong(c, _otherRolesOfTask(task), actor) != 0;
    }

    /// @inheritdoc IBindingAccessControl
    function canPerformTask(uint256 caseId, bytes32 taskKey, address actor) external view returns (bool) {
        return canPerform(caseId, _taskOfKey(taskKey), actor);
    }

    /// @inheritdoc IBindingAccessControl
    function caseCount() external view returns (uint256) {
        unchecked {
            return _nextCase - 1;
        }
    }

    /// @inheritdoc IBindingAccessControl
    function placesOf(uint256 caseId, uint256 cursor, uint256 limit)
        external
        view
        returns (Place[] memory page, uint256 next)
    {
        if (!_exists(caseId)) revert UnknownCase(caseId);
        return _walk(address(0), caseId, 1, cursor, limit);
    }

    /// @inheritdoc IBindingAccessControl
    function placesFor(address account, uint256 firstCase, uint256 count, uint256 cursor, uint256 limit)
        external
        view
        returns (Place[] memory page, uint256 next)
    {
        if (account == address(0)) revert ZeroAddress();
        return _walk(account, firstCase, count, cursor, limit);
    }

    /// @inheritdoc IBindingAccessControl
    function holdersOf(uint8 role, uint256 firstCase, uint256 count) external view returns (address[] memory holders) {
        holders = new address[](count);
        for (uint256 i = 0; i < count; ++i) {
            Case storage c = _cases[firstCase + i];
            uint256 key = uint256(role) << 160;
            for (uint256 seen = 0; seen < HOLDER_SEARCH + 1 && key >> 160 == role; ++seen) {
                Word word = c.places[key].word;
                if (word.isHeld()) {
                    holders[i] = _actorAt(key, word);
                    break;
                }
                key = _keyAfter(key, word);
            }
        }
    }

    /// @inheritdoc IBindingAccessControl
    function rolesOf(address account, uint256 firstCase, uint256 count)
        external
        view
        returns (uint256[] memory held, uint256[] memory nominated)
    {
        held = new uint256[](count);
        nominated = new uint256[](count);
        for (uint256 i = 0; i < count; ++i) {
            Case storage c = _cases[firstCase + i];
            for (uint256 role = _roleCount(); role != 0; --role) {
                (StoredPlace storage place, Word word) = _find(c, role, account);
                if (word.isHeld() && _isActor(word, role, account)) held[i] |= 1 << role;
                else if (_isAbout(place, word, role, account)) nominated[i] |= 1 << role;
            }
        }
    }

    function _exists(uint256 caseId) internal view returns (bool) {
        return caseId != 0 && caseId < _nextCase;
    }

    /// @dev The actor's place in a role, and its word as it is now. A single-holder role's may name someone else.
    function _find(Case storage c, uint256 role, address actor)
        internal
        view
        returns (StoredPlace storage place, Word word)
    {
        place = _place(c, role, actor);
        word = place.word.lapse();
    }

    function _holds(Case storage c, uint256 role, address actor) internal view returns (bool) {
        if (_isMultiInstance(role)) return c.places[(role << 160) | uint160(actor)].word.isHeld();
        return c.places[role << 160].word.isHeldBy(actor);
    }

    /// @dev Those of `roles` that the actor holds. No other is read.
    function _heldAmong(Case storage c, uint256 roles, address actor) internal view returns (uint256 held) {
        unchecked {
            for (; roles != 0; roles &= roles - 1) {
                uint256 role = _lowestRole(roles);
                if (_holds(c, role, actor)) held |= 1 << role;
            }
        }
    }

    /// @dev Whether the actor's place has a pending request about that actor.
    function _isAbout(StoredPlace storage place, Word word, uint256 role, address actor) internal view returns (bool) {
        if (word.statement() & VERB_MASK == REPLACED_BY) return place.successor == actor;
        return word.isPending() && _isActor(word, role, actor);
    }

    /// @dev The bitmaps of the roles that have voted on a pending request. A quorum's role is never in them.
    function _roleVotes(StoredPlace storage place, Word word, uint256 form, uint256 endorsers)
        internal
        view
        returns (uint256 accepted, uint256 rejected)
    {
        uint256 votes = word.votes();
        if (votes != 0) {
            unchecked {
                uint256 seats = form & SEATS_MASK;
                uint256 row = (1 << seats) - 1;
                // A 1 at every multiple of `seats`, to copy seat N to every role number that is N modulo `seats`.
                uint256 repeat = (((type(uint256).max / row) >> (256 % seats)) << seats) | 1;
                accepted = ((votes & row) * repeat) & endorsers;
                rejected = ((votes >> seats) * repeat) & endorsers;
            }
        }
        if (word.overflows()) {
            accepted |= place.accepted;
            rejected |= place.rejected;
        }
    }

    /// @dev The accounts' own votes on a pending request, oldest first.
    function _quorumVotes(StoredPlace storage place, Word word) internal view returns (QuorumVote[] memory votes) {
        uint256 count = 0;
        unchecked {
            while (place.quorumVotes[count].turn == word.turn()) ++count;
        }
        votes = new QuorumVote[](count);
        for (uint256 i = 0; i < count; ++i) {
            votes[i] = place.quorumVotes[i];
        }
    }

    /// @dev Whether the word of the actor's place is about that actor.
    function _isActor(Word word, uint256 role, address actor) internal pure returns (bool) {
        return word.actor() == actor || _isMultiInstance(role);
    }

    /// @dev Whether only the account that made a pending request may withdraw it.
    function _keepsRequester(Word word) internal pure returns (bool) {
        return _isMultiInstance(uint8(word.statement())) && word.deadline() != 0;
    }

    function _place(Case storage c, uint256 role, address actor) private view returns (StoredPlace storage) {
        return c.places[(role << 160) | (_isMultiInstance(role) ? uint160(actor) : 0)];
    }

    /// @dev A page of the places that concern `account` or, for the zero address, of all that have had an actor.
    function _walk(address account, uint256 firstCase, uint256 count, uint256 cursor, uint256 limit)
        private
        view
        returns (Place[] memory page, uint256 next)
    {
        uint256[] memory found = new uint256[](limit);
        uint256 length = 0;
        uint256 caseId = cursor == 0 ? firstCase : cursor >> CASE_SHIFT;
        uint256 key = cursor == 0 ? 1 << 160 : uint168(cursor);
        unchecked {
            for (; caseId < _nextCase && caseId - firstCase < count; --limit) {
                if (limit == 0) {
                    next = (caseId << CASE_SHIFT) | key;
                    break;
                }
                Word word = _cases[caseId].places[key].word.lapse();
                if (_concerns(account, _cases[caseId], key, word)) {
                    found[length] = (caseId << CASE_SHIFT) | key;
                    ++length;
                }
                key = _keyAfter(key, word);
                if (key >> 160 > _roleCount()) (caseId, key) = (caseId + 1, 1 << 160);
            }
        }
        page = new Place[](length);
        for (uint256 i = 0; i < length; ++i) {
            _describe(page[i], found[i] >> CASE_SHIFT, uint168(found[i]));
        }
    }

    function _concerns(address account, Case storage c, uint256 key, Word word) private view returns (bool) {
        uint256 role = key >> 160;
        // A multi-instance role's own word is only a link, and has no turn.
        if (account == address(0)) return word.isHeld() || word.turn() != 0;
        if (!word.isPending()) return word.isHeld() && _actorAt(key, word) == account;
        if (_actorAt(key, word) == account) return true;
        if (word.statement() & VERB_MASK == REPLACED_BY && c.places[key].successor == account) return true;
        (,, uint256 endorsers) = _statement(role, word.statement());
        return _heldAmong(c, endorsers & ~(1 << SELF), account) != 0;
    }

    function _describe(Place memory row, uint256 caseId, uint256 key) private view {
        StoredPlace storage place = _cases[caseId].places[key];
        Word word = place.word.lapse();
        row.caseId = caseId;
        row.role = uint8(key >> 160);
        row.state = word.state();
        row.turn = uint32(word.turn());
        if (word.isHeld() || word.isPending() || uint160(key) != 0) row.actor = _actorAt(key, word);
        if (!word.isPending()) return;

        row.request = uint64(word.request());
        row.verb = Verb(word.statement() >> 8);
        row.requester = uint8(word.statement());
        row.deadline = uint64(word.deadline());
        if (_keepsRequester(word)) row.requestedBy = place.requestedBy;
        if (word.statement() & VERB_MASK == REPLACED_BY) row.successor = place.successor;
        (uint256 form,, uint256 endorsers) = _statement(key >> 160, word.statement());
        (row.accepted, row.rejected) = _roleVotes(place, word, form, endorsers);
        row.quorumVotes = _quorumVotes(place, word);
    }

    /// @dev The key that follows in a walk through a case: on down a role's list, or to the next role.
    function _keyAfter(uint256 key, Word word) private pure returns (uint256) {
        uint256 role = key >> 160;
        uint256 linked = (role << 160) | uint160(word.actor());
        unchecked {
            return _isMultiInstance(role) && !word.isEmpty() && linked != key ? linked : (role + 1) << 160;
        }
    }

    function _actorAt(uint256 key, Word word) private pure returns (address) {
        return uint160(key) == 0 ? word.actor() : address(uint160(key));
    }
}
