// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IBindingAccessControl} from "./IBindingAccessControl.sol";
import {NOMINATED_BY, PolicyRules, RELEASED_BY, SELF} from "./PolicyRules.sol";

/// @title The cases of a role-binding policy
/// @author Rolebind
/// @notice Keeps who holds which role in every case, and runs nominations, releases and votes. It knows no policy.
/// It has no owner, no upgrade path and no outside calls, and takes no ether.
/// @dev An actor's place in a role is one storage word:
///
///      255                    96 95      51     50     49       10 9     8 7         0
///     |      actor or link      |  votes   | overflow |   stamp   | state | requester |
///
/// - A single-holder role has one word, which names its actor. So it cannot have two.
/// - A multi-instance role has a word for each actor, and these form a list, newest first. The role's own word links
///   to the newest, and the oldest links to itself. Nobody leaves the list: a released actor is `Unbound` in it.
/// - `requester`, `votes` and `overflow` are 0 unless a request is pending. Only `_settle` ends a request.
/// - `stamp` is the block of the word's last request, or one more than the stamp before if that is larger. It never
///   repeats, so neither does a request's id, which is bits 0 to 49.
/// - An endorser sits in seat `role % seats`. Bit `seat` of `votes` is its acceptance, and bit `seats + seat` its
///   rejection. A vote whose bit would lie past the field goes into the place's two overflow bitmaps.
abstract contract BindingAccessControl is PolicyRules {
    struct Place {
        uint256 word;
        uint256 accepted;
        uint256 rejected;
    }

    /// @dev The key is `role << 160`, joined to the actor if the role is multi-instance.
    struct Case {
        mapping(uint256 key => Place) places;
    }

    uint256 private constant REQUEST_MASK = 0x3ff;
    uint256 private constant STATE_SHIFT = 8;
    uint256 private constant STATE_MASK = 3 << STATE_SHIFT;
    uint256 private constant PENDING = 1 << STATE_SHIFT; // Nominated or Releasing
    uint256 private constant HELD = 2 << STATE_SHIFT; // Bound or Releasing
    uint256 private constant STAMP_SHIFT = 10;
    uint256 private constant STAMP_MASK = 0xffffffffff << STAMP_SHIFT;
    uint256 private constant ID_MASK = STAMP_MASK | REQUEST_MASK;
    uint256 private constant OVERFLOW = 1 << 50;
    uint256 private constant VOTES_SHIFT = 51;
    uint256 private constant VOTE_BITS = 45;
    uint256 private constant ACTOR_SHIFT = 96;
    uint256 private constant HOLDER_SEARCH = 32;

    // It starts at 1 so that the first case costs no more than any other. Only `createCase` changes it.
    uint256 private _nextCase = 1;
    // A case that was never created is empty here: nobody holds a role in it, and `self` is checked for.
    mapping(uint256 caseId => Case) private _cases;

    /// @inheritdoc IBindingAccessControl
    function createCase() external returns (uint256 caseId) {
        unchecked {
            caseId = _nextCase;
            _nextCase = caseId + 1;
            Case storage c = _cases[caseId];
            for (uint256 roles = _creatorRoles(); roles != 0; roles &= roles - 1) {
                uint256 role = _lowestRole(roles);
                _place(c, role, msg.sender).word = _enter(c, role, msg.sender, 0) | HELD;
                emit CaseCreated(caseId, uint8(role), msg.sender, State.Bound);
            }
        }
    }

    /// @inheritdoc IBindingAccessControl
    function nominate(uint256 caseId, uint8 asRole, uint8 role, address actor) external {
        Case storage c = _authorize(caseId, asRole, actor);
        uint256 request = NOMINATED_BY | asRole;
        (uint256 form, uint256 constraint, uint256 endorsers) = _requireStatement(role, request);
        Place storage place = _place(c, role, actor);
        uint256 word = place.word;
        if (word & STATE_MASK != 0) revert Occupied(role);
        if (constraint != 0 && !_admitsActor(c, role, request, form, constraint, actor)) revert NotAdmitted(role);

        word = _enter(c, role, actor, word);
        word = endorsers == 0 ? word | HELD : _open(word, request);
        place.word = word;
        emit NominationRequested(caseId, role, actor, _state(word), asRole, msg.sender, _requestId(word));
    }

    /// @inheritdoc IBindingAccessControl
    function release(uint256 caseId, uint8 asRole, uint8 role, address actor) external {
        Case storage c = _authorize(caseId, asRole, actor);
        uint256 request = RELEASED_BY | asRole;
        (uint256 form, uint256 constraint, uint256 endorsers) = _requireStatement(role, request);
        (Place storage place, uint256 word) = _find(c, role, actor);
        if (word & STATE_MASK != HELD) revert NotBound(role);
        if (constraint != 0 && !_admitsActor(c, role, request, form, constraint, actor)) revert NotAdmitted(role);

        word = endorsers == 0 ? _settle(place, role, word, uint256(State.Unbound)) : _open(word, request);
        place.word = word;
        emit ReleaseRequested(caseId, role, actor, _state(word), asRole, msg.sender, _requestId(word));
    }

    /// @inheritdoc IBindingAccessControl
    function vote(uint256 caseId, uint8 asRole, uint8 role, address actor, uint64 request, bool accept) external {
        Case storage c = _authorize(caseId, asRole, actor);
        (Place storage place, uint256 word) = _find(c, role, actor);
        if (word & PENDING == 0) revert NoRequest(role);
        if (word & ID_MASK != request) revert StaleRequest(uint64(word & ID_MASK));

        // The word says which statement judges this vote. The voter has no say in that.
        (uint256 form, uint256 constraint, uint256 endorsers) = _statement(role, word & REQUEST_MASK);
        (uint256 accepted, uint256 rejected) = _votes(place, word, form & SEATS_MASK, endorsers);
        uint256 state = _count(role, word & REQUEST_MASK, endorsers, asRole, accepted, rejected, accept);
        if (state & 1 != 0) {
            word = _record(place, word, form & SEATS_MASK, asRole, accept);
        } else {
            // Checked again, or two pending nominations would get round a `not in`.
            if (accept && constraint != 0 && !_admitsActor(c, role, word & REQUEST_MASK, form, constraint, actor)) {
                state ^= uint256(State.Bound); // It fails after all: `Bound` and `Unbound` change places.
            }
            word = _settle(place, role, word, state);
        }
        place.word = word;
        emit VoteCast(caseId, role, actor, _state(word), asRole, msg.sender, accept);
    }

    /// @inheritdoc IBindingAccessControl
    function stateOf(uint256 caseId, uint8 role, address actor) external view returns (State) {
        (, uint256 word) = _find(_cases[caseId], role, actor);
        return _state(word);
    }

    /// @inheritdoc IBindingAccessControl
    function requestOf(uint256 caseId, uint8 role, address actor) external view returns (uint64) {
        (, uint256 word) = _find(_cases[caseId], role, actor);
        return _requestId(word);
    }

    /// @inheritdoc IBindingAccessControl
    function canPerform(uint256 caseId, uint256 task, address actor) external view returns (bool) {
        // An unknown task has role 0, whose word is never written.
        (, uint256 word) = _find(_cases[caseId], _roleOfTask(task), actor);
        return word & HELD != 0;
    }

    /// @inheritdoc IBindingAccessControl
    function caseCount() external view returns (uint256) {
        unchecked {
            return _nextCase - 1;
        }
    }

    /// @inheritdoc IBindingAccessControl
    function bindingsOf(uint256 caseId, uint256 cursor, uint256 limit)
        external
        view
        returns (Binding[] memory page, uint256 next)
    {
        _requireCase(caseId);
        Case storage c = _cases[caseId];
        page = new Binding[](limit);
        uint256 length = 0;
        unchecked {
            for (next = cursor == 0 ? 1 << 160 : cursor; next != 0 && limit != 0; --limit) {
                Place storage place = c.places[next];
                if (place.word & STATE_MASK != 0) {
                    _describe(page[length], place, next);
                    ++length;
                }
                next = _after(next, place.word);
                if (next >> 160 > _roleCount()) next = 0;
            }
        }
        // Solidity has no other way to shorten an array in memory.
        // solhint-disable-next-line no-inline-assembly
        assembly ("memory-safe") {
            mstore(page, length)
        }
    }

    /// @inheritdoc IBindingAccessControl
    function holdersOf(uint8 role, uint256 firstCase, uint256 count) external view returns (address[] memory holders) {
        holders = new address[](count);
        for (uint256 i = 0; i < count; ++i) {
            Case storage c = _cases[firstCase + i];
            uint256 key = uint256(role) << 160;
            for (uint256 seen = 0; seen < HOLDER_SEARCH + 1 && key >> 160 == role; ++seen) {
                uint256 word = c.places[key].word;
                if (word & HELD != 0) {
                    holders[i] = _actor(key, word);
                    break;
                }
                key = _after(key, word);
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
                (, uint256 word) = _find(c, role, account);
                if (word & STATE_MASK != 0) (word & HELD != 0 ? held : nominated)[i] |= 1 << role;
            }
        }
    }

    /// @dev The word with which an actor comes into a vacant place, still `Unbound`. Only this adds to a list.
    function _enter(Case storage c, uint256 role, address actor, uint256 word) private returns (uint256) {
        uint256 named = uint256(uint160(actor)) << ACTOR_SHIFT;
        if (!_isMultiInstance(role)) return named | (word & STAMP_MASK);
        if (word != 0) return word;
        Place storage head = c.places[role << 160];
        uint256 newest = head.word;
        head.word = named;
        return newest == 0 ? named : newest;
    }

    /// @dev The word after a vote that leaves its request pending.
    function _record(Place storage place, uint256 word, uint256 seats, uint256 voter, bool accept)
        private
        returns (uint256)
    {
        unchecked {
            uint256 bit = (voter % seats) + (accept ? 0 : seats);
            if (bit < VOTE_BITS) return word | (1 << (VOTES_SHIFT + bit));
        }
        if (accept) place.accepted |= 1 << voter;
        else place.rejected |= 1 << voter;
        return word | OVERFLOW;
    }

    /// @dev The word of a place that ends `Bound` or `Unbound`, with no request and no votes.
    function _settle(Place storage place, uint256 role, uint256 word, uint256 state) private returns (uint256) {
        if (word & OVERFLOW != 0) {
            delete place.accepted;
            delete place.rejected;
        }
        uint256 stamp = word & STAMP_MASK;
        // Emptying the word earns a refund, but must not lose a link, or a stamp that this block could give again.
        if (state == uint256(State.Unbound) && !_isMultiInstance(role) && stamp < _blockStamp()) return 0;
        return ((word >> ACTOR_SHIFT) << ACTOR_SHIFT) | stamp | (state << STATE_SHIFT);
    }

    /// @dev The word of a place in which `request` begins to wait for votes.
    function _open(uint256 word, uint256 request) private view returns (uint256) {
        uint256 stamp = _blockStamp();
        unchecked {
            uint256 following = (word & STAMP_MASK) + (1 << STAMP_SHIFT);
            if (following > stamp) stamp = following & STAMP_MASK;
        }
        return ((word >> ACTOR_SHIFT) << ACTOR_SHIFT) | stamp | request;
    }

    function _blockStamp() private view returns (uint256) {
        return (block.number << STAMP_SHIFT) & STAMP_MASK;
    }

    /// @dev The case, if the caller may act as `asRole` in it. Every operation starts here.
    function _authorize(uint256 caseId, uint256 asRole, address actor) private view returns (Case storage c) {
        if (actor == address(0)) revert ZeroAddress();
        c = _cases[caseId];
        if (asRole != SELF) {
            (, uint256 word) = _find(c, asRole, msg.sender);
            // A holder proves that the case exists, which saves reading the counter.
            if (word & HELD != 0) return c;
        }
        _requireCase(caseId);
        if (asRole != SELF || msg.sender != actor) revert NotHolder(uint8(asRole));
    }

    function _requireCase(uint256 caseId) private view {
        if (caseId == 0 || !(caseId < _nextCase)) revert UnknownCase(caseId);
    }

    /// @dev Whether a binding constraint admits the actor now. Only the roles that it names are read.
    function _admitsActor(Case storage c, uint256 role, uint256 request, uint256 form, uint256 named, address actor)
        private
        view
        returns (bool)
    {
        uint256 held = 0;
        unchecked {
            for (uint256 roles = named; roles != 0; roles &= roles - 1) {
                uint256 other = _lowestRole(roles);
                (, uint256 word) = _find(c, other, actor);
                if (word & HELD != 0) held |= 1 << other;
            }
        }
        return _admits(role, request, form, named, held);
    }

    /// @dev Where the actor's word in this role is, or would be.
    function _place(Case storage c, uint256 role, address actor) private view returns (Place storage) {
        return c.places[(role << 160) | (_isMultiInstance(role) ? uint160(actor) : 0)];
    }

    /// @dev The actor's place and word in a role. The word is 0 if the place is someone else's.
    function _find(Case storage c, uint256 role, address actor)
        private
        view
        returns (Place storage place, uint256 word)
    {
        place = _place(c, role, actor);
        word = place.word;
        if (word >> ACTOR_SHIFT != uint160(actor) && !_isMultiInstance(role)) word = 0;
    }

    /// @dev The role bitmaps of a pending request's votes.
    function _votes(Place storage place, uint256 word, uint256 seats, uint256 endorsers)
        private
        view
        returns (uint256 accepted, uint256 rejected)
    {
        unchecked {
            uint256 votes = uint96(word) >> VOTES_SHIFT;
            uint256 row = (1 << seats) - 1;
            // With a 1 at every multiple of `seats`, this copies seat N to every role number that is N modulo `seats`.
            uint256 repeat = (((type(uint256).max / row) >> (256 % seats)) << seats) | 1;
            accepted = ((votes & row) * repeat) & endorsers;
            rejected = ((votes >> seats) * repeat) & endorsers;
        }
        if (word & OVERFLOW != 0) {
            accepted |= place.accepted;
            rejected |= place.rejected;
        }
    }

    function _describe(Binding memory binding, Place storage place, uint256 key) private view {
        uint256 word = place.word;
        binding.role = uint8(key >> 160);
        binding.actor = _actor(key, word);
        binding.state = _state(word);
        if (word & PENDING == 0) return;
        binding.request = _requestId(word);
        binding.requester = uint8(word);
        (uint256 form,, uint256 endorsers) = _statement(key >> 160, word & REQUEST_MASK);
        (binding.accepted, binding.rejected) = _votes(place, word, form & SEATS_MASK, endorsers);
    }

    /// @dev The key that follows in a walk through a case: on down a role's list, or to the next role.
    function _after(uint256 key, uint256 word) private pure returns (uint256) {
        uint256 role = key >> 160;
        uint256 linked = (role << 160) | (word >> ACTOR_SHIFT);
        unchecked {
            return _isMultiInstance(role) && word != 0 && linked != key ? linked : (role + 1) << 160;
        }
    }

    function _actor(uint256 key, uint256 word) private pure returns (address) {
        return address(uint160(uint160(key) == 0 ? word >> ACTOR_SHIFT : key));
    }

    function _state(uint256 word) private pure returns (State) {
        return State((word >> STATE_SHIFT) & 3);
    }

    function _requestId(uint256 word) private pure returns (uint64) {
        return word & PENDING == 0 ? 0 : uint64(word & ID_MASK);
    }

    function _isMultiInstance(uint256 role) private pure returns (bool) {
        return (_multiInstanceRoles() >> role) & 1 != 0;
    }

    /// @dev The lowest role in a bitmap that is not empty, by halving, so that a high number costs no more.
    function _lowestRole(uint256 roles) private pure returns (uint256 role) {
        unchecked {
            for (uint256 half = 128; half != 0; half >>= 1) {
                if (roles << (256 - half - role) == 0) role += half;
            }
        }
    }
}
