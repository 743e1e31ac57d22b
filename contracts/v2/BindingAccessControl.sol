// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Cases} from "./Cases.sol";
import {IBindingAccessControl} from "./IBindingAccessControl.sol";
import {NOMINATED_BY, QUORUM, RELEASED_BY, REPLACED_BY, SEATS_MASK, SELF, VERB_MASK, WITHIN} from "./PolicyRules.sol";
import {Word, Words} from "./Words.sol";

// What an operation does to its request. These and the stages are no enums, which cost gas at every use.
uint256 constant REQUEST = 0;
uint256 constant ACCEPT = 1;
uint256 constant REJECT = 2;
uint256 constant WITHDRAW = 3;

/// @title The operations on a role-binding policy's cases
/// @author Rolebind
/// @notice Runs requests, votes and withdrawals. It knows no policy, has no owner and no upgrade path, and takes no
/// ether. Every operation, direct or signed, goes through `_perform`.
abstract contract BindingAccessControl is Cases {
    // It is never stored, and whole words are the cheapest to read.
    // solhint-disable-next-line gas-struct-packing
    struct Operation {
        uint256 caseId;
        address by;
        uint256 action;
        uint256 asRole;
        uint256 role;
        address actor;
        uint256 request; // The id that it names. Of a new request that is not signed, only the verb.
        uint256 step; // Its index in a packet, or `UNSIGNED`.
    }

    uint256 private constant UNSIGNED = type(uint256).max;

    // The stages of a request.
    uint256 private constant PENDING = 0;
    uint256 private constant PASSED = 1;
    uint256 private constant FAILED = 2;

    /// @inheritdoc IBindingAccessControl
    function createCase() external returns (uint256 caseId) {
        unchecked {
            caseId = _nextCase;
            _nextCase = caseId + 1;
            Case storage c = _cases[caseId];
            for (uint256 roles = _creatorRoles(); roles != 0; roles &= roles - 1) {
                uint256 role = _lowestRole(roles);
                (StoredPlace storage place, Word word) = _find(c, role, msg.sender);
                place.word = _enter(c, role, msg.sender, word).withHeld(true);
                emit CaseCreated(caseId, uint8(role), msg.sender, State.Bound);
            }
        }
    }

    /// @inheritdoc IBindingAccessControl
    function nominate(uint256 caseId, uint8 asRole, uint8 role, address actor) external {
        _call(caseId, REQUEST, asRole, role, actor, NOMINATED_BY);
    }

    /// @inheritdoc IBindingAccessControl
    function release(uint256 caseId, uint8 asRole, uint8 role, address actor) external {
        _call(caseId, REQUEST, asRole, role, actor, RELEASED_BY);
    }

    /// @inheritdoc IBindingAccessControl
    function replace(uint256 caseId, uint8 asRole, uint8 role, address actor) external {
        _call(caseId, REQUEST, asRole, role, actor, REPLACED_BY);
    }

    /// @inheritdoc IBindingAccessControl
    function vote(uint256 caseId, uint8 asRole, uint8 role, address actor, uint64 request, bool accept) external {
        _call(caseId, accept ? ACCEPT : REJECT, asRole, role, actor, request);
    }

    /// @inheritdoc IBindingAccessControl
    function withdraw(uint256 caseId, uint8 asRole, uint8 role, address actor, uint64 request) external {
        _call(caseId, WITHDRAW, asRole, role, actor, request);
    }

    /// @dev The caller of this vouches for `op.by`.
    function _perform(Operation memory op) internal {
        if (op.actor == address(0)) _refuse(op, abi.encodeWithSelector(ZeroAddress.selector));
        Case storage c = _cases[op.caseId];
        // A holder proves that the case exists, which saves reading the counter.
        if (op.asRole == SELF || !_holds(c, op.asRole, op.by)) {
            if (!_exists(op.caseId)) _refuse(op, UnknownCase.selector, op.caseId);
            if (op.asRole != SELF || op.by != op.actor) _refuse(op, NotHolder.selector, op.asRole);
        }

        (StoredPlace storage place, Word word) = _find(c, op.role, op.actor);
        if (op.action == REQUEST) return _request(op, c, place, word);
        if (!_isAbout(place, word, op.role, op.actor)) _refuse(op, NoRequest.selector, op.role);
        if (word.request() != op.request) _refuse(op, StaleRequest.selector, word.request());
        if (op.action == WITHDRAW) return _withdraw(op, place, word);
        _vote(op, c, place, word);
    }

    /// @dev Whether a role has voted on a pending request or, if the statement has a quorum of it, this account has.
    function _hasVoted(StoredPlace storage place, Word word, uint256 role, uint256 asRole, address by)
        internal
        view
        returns (bool)
    {
        (uint256 form,, uint256 endorsers) = _statement(role, word.statement());
        (uint256 accepted, uint256 rejected) = _roleVotes(place, word, form, endorsers);
        return ((accepted | rejected) >> asRole) & 1 != 0 || _includes(_quorumVotes(place, word), asRole, by);
    }

    function _call(uint256 caseId, uint256 action, uint256 asRole, uint256 role, address actor, uint256 request)
        private
    {
        _perform(Operation(caseId, msg.sender, action, asRole, role, actor, request, UNSIGNED));
    }

    function _request(Operation memory op, Case storage c, StoredPlace storage place, Word word) private {
        uint256 statement = (op.request & VERB_MASK) | op.asRole;
        (uint256 form, uint256 constraint, uint256 endorsers) = _statement(op.role, statement);
        if (form == 0) _refuse(op, abi.encodeWithSelector(NoStatement.selector, op.asRole, op.role));
        uint256 request;
        unchecked {
            request = ((word.turn() + 1) << Words.TURN_SHIFT) | statement;
        }
        if (op.step != UNSIGNED && op.request != request) _refuse(op, WrongTurn.selector, request >> Words.TURN_SHIFT);
        word = _makeRoom(op, c, place, word, statement);
        if (!_admitsActor(op, c, statement, form, constraint)) _refuse(op, NotAdmitted.selector, op.role);

        word = word.open(statement, form >> WITHIN);
        if (statement & VERB_MASK == REPLACED_BY && endorsers != 0) place.successor = op.actor;
        if (_keepsRequester(word)) place.requestedBy = op.by;
        State state = _move(op, place, word, op.actor, endorsers == 0 ? PASSED : PENDING);
        emit RequestMade(
            op.caseId,
            uint8(op.role),
            op.actor,
            state,
            uint8(op.asRole),
            op.by,
            Verb(statement >> 8),
            uint64(request),
            uint64(word.deadline())
        );
    }

    /// @dev The word in which a new request can be opened, with none pending. A place that has no room is refused.
    function _makeRoom(Operation memory op, Case storage c, StoredPlace storage place, Word word, uint256 statement)
        private
        returns (Word)
    {
        if (statement & VERB_MASK == NOMINATED_BY) {
            if (word.isHeld() || word.isPending()) _refuse(op, Occupied.selector, op.role);
            return _enter(c, op.role, op.actor, word);
        }
        // A holder cannot shield itself by asking for its own release or replacement first.
        uint256 pending = word.statement();
        bool isHandover = pending == REPLACED_BY | op.role;
        if ((isHandover || pending == RELEASED_BY | SELF) && word.deadline() != 0 && pending != statement) {
            address about = isHandover ? place.successor : _isMultiInstance(op.role) ? op.actor : word.actor();
            State state = _move(op, place, word, about, FAILED);
            emit RequestGaveWay(op.caseId, uint8(op.role), about, state);
            word = word.close();
        }
        if (!word.isHeld() || word.isPending()) _refuse(op, NotBound.selector, op.role);
        if (statement & VERB_MASK == RELEASED_BY) {
            if (!_isActor(word, op.role, op.actor)) _refuse(op, NotBound.selector, op.role);
        } else if (_isActor(word, op.role, op.actor)) {
            _refuse(op, Occupied.selector, op.role);
        }
        return word;
    }

    /// @dev The word with which an actor comes into a vacant place, still `Unbound`. Only this adds to a list.
    function _enter(Case storage c, uint256 role, address actor, Word word) private returns (Word) {
        if (!_isMultiInstance(role)) return word.withActor(actor);
        if (!word.isEmpty()) return word;
        StoredPlace storage head = c.places[role << 160];
        Word newest = head.word;
        head.word = word.withActor(actor);
        return newest.isEmpty() ? word.withActor(actor) : newest;
    }

    function _vote(Operation memory op, Case storage c, StoredPlace storage place, Word word) private {
        // The word says which statement judges this vote. The voter has no say in that.
        (uint256 form, uint256 constraint, uint256 endorsers) = _statement(op.role, word.statement());
        uint256 bit = 1 << op.asRole;
        if (endorsers & bit == 0) _refuse(op, NotEndorser.selector, op.asRole);
        (uint256 accepted, uint256 rejected) = _roleVotes(place, word, form, endorsers);
        if ((accepted | rejected) & bit != 0) _refuse(op, AlreadyVoted.selector, op.asRole);

        bool accept = op.action == ACCEPT;
        uint256 votes = (accept ? accepted : rejected) | bit;
        uint256 stage = PENDING;
        if (
            form & QUORUM == 0
                ? _settles(op.role, word.statement(), endorsers, votes, accept)
                : _voteWithQuorums(op, c, place, word, votes)
        ) {
            // Checked again, or two pending nominations would get round a `not in`.
            stage = accept && _admitsActor(op, c, word.statement(), form, constraint) ? PASSED : FAILED;
        } else if (form & QUORUM == 0 || _quorumRoles(op.role, word.statement()) & bit == 0) {
            word = _recordRoleVote(place, word, form & SEATS_MASK, op.asRole, accept);
        }
        State state = _move(op, place, word, op.actor, stage);
        emit VoteCast(op.caseId, uint8(op.role), op.actor, state, uint8(op.asRole), op.by, accept);
    }

    /// @dev `_settles` for a statement with a quorum. It records the vote if that is the voter's own and must be kept.
    function _voteWithQuorums(Operation memory op, Case storage c, StoredPlace storage place, Word word, uint256 votes)
        private
        returns (bool settles)
    {
        QuorumVote[] memory earlier = _quorumVotes(place, word);
        if (_includes(earlier, op.asRole, op.by)) _refuse(op, AlreadyVoted.selector, op.asRole);
        bool accept = op.action == ACCEPT;
        Tally memory tally;
        tally.accept = accept;
        unchecked {
            tally.holders = new uint256[](_roleCount() + 1);
            tally.holders[op.asRole] = 1;
            for (uint256 i = 0; i < earlier.length; ++i) {
                QuorumVote memory each = earlier[i];
                if (each.accept == accept && _holds(c, each.asRole, each.voter)) ++tally.holders[each.asRole];
            }
        }
        settles = _meetsQuorums(op.role, word.statement(), accept ? votes : ~votes, tally) == accept;
        if (!settles && (_quorumRoles(op.role, word.statement()) >> op.asRole) & 1 != 0) {
            place.quorumVotes[earlier.length] = QuorumVote(op.by, uint8(op.asRole), accept, uint32(word.turn()));
        }
    }

    /// @dev The word after a role's vote that leaves its request pending.
    function _recordRoleVote(StoredPlace storage place, Word word, uint256 seats, uint256 voter, bool accept)
        private
        returns (Word)
    {
        unchecked {
            uint256 bit = (voter % seats) + (accept ? 0 : seats);
            if (bit < Words.VOTE_BITS) return word.withVote(bit);
        }
        if (!word.overflows()) (place.accepted, place.rejected) = (0, 0);
        if (accept) place.accepted |= 1 << voter;
        else place.rejected |= 1 << voter;
        return word.withOverflow();
    }

    function _withdraw(Operation memory op, StoredPlace storage place, Word word) private {
        if (word.deadline() == 0) _refuse(op, NoDeadline.selector, op.role);
        if (op.asRole != uint8(word.statement())) _refuse(op, NotRequester.selector, op.asRole);
        // One of a role's many holders may neither cancel another's request nor erase the others' votes.
        if (_keepsRequester(word)) {
            if (place.requestedBy != op.by) _refuse(op, NotRequester.selector, op.asRole);
            if (word.votes() != 0 || word.overflows() || place.quorumVotes[0].turn == word.turn()) {
                _refuse(op, HasVotes.selector, op.role);
            }
        }
        State state = _move(op, place, word, op.actor, FAILED);
        emit RequestWithdrawn(op.caseId, uint8(op.role), op.actor, state, uint8(op.asRole), op.by);
    }

    /// @dev Stores a word whose request, about `actor`, has reached a stage, and gives that actor's state. Once a case
    /// is created, only this changes who holds a role.
    function _move(Operation memory op, StoredPlace storage place, Word word, address actor, uint256 stage)
        private
        returns (State)
    {
        uint256 verb = word.statement() & VERB_MASK;
        if (verb == REPLACED_BY) return _moveReplacement(op, place, word, actor, stage);
        if (stage != PENDING) word = word.close();
        if (stage == PASSED) word = word.withHeld(verb == NOMINATED_BY);
        place.word = word;
        return word.state();
    }

    function _moveReplacement(Operation memory op, StoredPlace storage place, Word word, address successor, uint256 stage)
        private
        returns (State state)
    {
        address holder = word.actor();
        State holderState;
        if (stage == PENDING) (state, holderState) = (State.Nominated, State.Releasing);
        else if (stage == FAILED) (state, holderState, word) = (State.Unbound, State.Bound, word.close());
        else (state, holderState, word) = (State.Bound, State.Unbound, word.close().withActor(successor));
        // A vote that leaves the request pending changes nothing for the holder.
        if (stage != PENDING || op.action == REQUEST) {
            emit HolderChanged(op.caseId, uint8(op.role), holder, holderState);
        }
        place.word = word;
    }

    function _admitsActor(Operation memory op, Case storage c, uint256 statement, uint256 form, uint256 constraint)
        private
        view
        returns (bool)
    {
        return constraint == 0 || _admits(op.role, statement, form, constraint, _heldAmong(c, constraint, op.actor));
    }

    function _includes(QuorumVote[] memory votes, uint256 asRole, address voter) private pure returns (bool) {
        for (uint256 i = 0; i < votes.length; ++i) {
            if (votes[i].voter == voter && votes[i].asRole == asRole) return true;
        }
        return false;
    }

    function _refuse(Operation memory op, bytes4 selector, uint256 argument) private pure {
        _refuse(op, abi.encodeWithSelector(selector, argument));
    }

    /// @dev Reverts with an error, and in a packet says which step it came from.
    function _refuse(Operation memory op, bytes memory reason) private pure {
        if (op.step != UNSIGNED) revert StepRefused(op.step, reason);
        // Solidity has no other way to revert with an error that is already encoded.
        // solhint-disable-next-line no-inline-assembly
        assembly ("memory-safe") {
            revert(add(reason, 32), mload(reason))
        }
    }
}
