// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IBindingAccessControl} from "./IBindingAccessControl.sol";
import {IBindingErrors} from "./IBindingErrors.sol";

// Among a role's statements, one is named by its `Verb` shifted as here, joined by `|` to its requester.
uint256 constant NOMINATED_BY = 0x100;
uint256 constant RELEASED_BY = 0x200;
uint256 constant REPLACED_BY = 0x300;
uint256 constant VERB_MASK = 0x300;
uint256 constant SELF = 0;

// A statement's `form` says which test its binding constraint takes: `ANYONE` if it has none, `IN_NONE` if it only
// bars each role that it names, and otherwise `TESTED`. Joined to that by `|` are, where it has them, its number of
// seats, `QUORUM`, and the seconds that its requests may wait, shifted by `WITHIN`.
uint256 constant ANYONE = 0x200;
uint256 constant IN_NONE = 0x200;
uint256 constant TESTED = 0x400;
uint256 constant SEATS_MASK = 0x1ff;
uint256 constant QUORUM = 0x800;
uint256 constant WITHIN = 12;

/// @title The questions that a policy answers
/// @author Rolebind
/// @notice The generated `BindingPolicy` and `TaskRoleMap` fill in the virtual functions. Everything here is pure,
/// and the public queries go through the same code as the operations of `BindingAccessControl`.
abstract contract PolicyRules is IBindingAccessControl, IBindingErrors {
    /// @dev For each role, how many of its present holders have cast the same vote as the one being counted.
    struct Tally {
        bool accept;
        uint256[] holders;
    }

    /// @inheritdoc IBindingAccessControl
    function canNominate(uint8 asRole, uint8 role) external pure returns (bool) {
        (uint256 form,,) = _statement(role, NOMINATED_BY | asRole);
        return form != 0;
    }

    /// @inheritdoc IBindingAccessControl
    function canRelease(uint8 asRole, uint8 role) external pure returns (bool) {
        (uint256 form,,) = _statement(role, RELEASED_BY | asRole);
        return form != 0;
    }

    /// @inheritdoc IBindingAccessControl
    function assertNConstraint(uint8 asRole, uint8 role, uint256 actorRoles) external pure returns (bool) {
        return _assertConstraint(role, NOMINATED_BY | asRole, actorRoles);
    }

    /// @inheritdoc IBindingAccessControl
    function assertRConstraint(uint8 asRole, uint8 role, uint256 actorRoles) external pure returns (bool) {
        return _assertConstraint(role, RELEASED_BY | asRole, actorRoles);
    }

    /// @inheritdoc IBindingAccessControl
    function assertNVote(uint8 asRole, uint8 role, uint8 voter, uint256 accepted, uint256 rejected, bool accept)
        external
        pure
        returns (State)
    {
        if (!_assertVote(role, NOMINATED_BY | asRole, voter, accepted, rejected, accept)) return State.Nominated;
        return accept ? State.Bound : State.Unbound;
    }

    /// @inheritdoc IBindingAccessControl
    function assertRVote(uint8 asRole, uint8 role, uint8 voter, uint256 accepted, uint256 rejected, bool accept)
        external
        pure
        returns (State)
    {
        if (!_assertVote(role, RELEASED_BY | asRole, voter, accepted, rejected, accept)) return State.Releasing;
        return accept ? State.Unbound : State.Bound;
    }

    /// @inheritdoc IBindingAccessControl
    function getRoleFromTask(uint256 task) external pure returns (uint8) {
        return uint8(_roleOfTask(task));
    }

    /// @inheritdoc IBindingAccessControl
    function interfaceVersion() external pure returns (uint256) {
        return 2;
    }

    /// @dev The number of roles.
    function _roleCount() internal pure virtual returns (uint256);

    /// @dev The bitmap of the case-creator roles. It is never empty.
    function _creatorRoles() internal pure virtual returns (uint256);

    /// @dev The bitmap of the multi-instance roles.
    function _multiInstanceRoles() internal pure virtual returns (uint256);

    /// @dev The Keccak-256 of "self" and then of each role's name, 32 bytes each.
    function _roleNames() internal pure virtual returns (bytes memory);

    /// @dev A task's first role, or 0 if there is no such task.
    function _roleOfTask(uint256 task) internal pure virtual returns (uint256);

    /// @dev The bitmap of a task's other roles.
    function _otherRolesOfTask(uint256 task) internal pure virtual returns (uint256);

    /// @dev The task that has this key, or 0.
    function _taskOfKey(bytes32 key) internal pure virtual returns (uint256);

    /// @dev A statement's form, and the bitmaps of the roles that its constraint and its endorsement name; all 0 if
    /// there is no such statement. No two of its endorsers may have the same number modulo its seats.
    function _statement(uint256 role, uint256 statement)
        internal
        pure
        virtual
        returns (uint256 form, uint256 constraint, uint256 endorsers);

    /// @dev Whether a `TESTED` constraint admits an actor who holds `roles`. It names the roles `named`.
    function _meetsConstraint(uint256 role, uint256 statement, uint256 named, uint256 roles)
        internal
        pure
        virtual
        returns (bool);

    /// @dev Whether `roles` make an endorsement without `QUORUM` true. It names the roles `named`.
    function _meetsEndorsement(uint256 role, uint256 statement, uint256 named, uint256 roles)
        internal
        pure
        virtual
        returns (bool);

    /// @dev The bitmap of the roles that a statement has a quorum of.
    function _quorumRoles(uint256 role, uint256 statement) internal pure virtual returns (uint256);

    /// @dev Whether an endorsement with `QUORUM` is true, by `roles` and, for its quorums' roles, by `_hasQuorum`.
    function _meetsQuorums(uint256 role, uint256 statement, uint256 roles, Tally memory tally)
        internal
        pure
        virtual
        returns (bool);

    /// @dev Whether a statement's binding constraint admits an actor who holds `roles`.
    function _admits(uint256 role, uint256 statement, uint256 form, uint256 constraint, uint256 roles)
        internal
        pure
        returns (bool)
    {
        return form & TESTED == 0 ? roles & constraint == 0 : _meetsConstraint(role, statement, constraint, roles);
    }

    /// @dev Whether a vote settles a request that has no quorum. `votes` are the roles that voted the same way, the
    /// voter included. Only an acceptance can pass it, and only a rejection can fail it.
    function _settles(uint256 role, uint256 statement, uint256 endorsers, uint256 votes, bool accept)
        internal
        pure
        returns (bool)
    {
        return _meetsEndorsement(role, statement, endorsers, accept ? votes : ~votes) == accept;
    }

    /// @dev At a rejection, a quorum is taken as met unless as many holders as it needs have rejected.
    function _hasQuorum(Tally memory tally, uint256 needed, uint256 role) internal pure returns (bool) {
        return (tally.holders[role] < needed) != tally.accept;
    }

    function _countRoles(uint256 roles) internal pure returns (uint256 count) {
        unchecked {
            for (; roles != 0; roles &= roles - 1) {
                ++count;
            }
        }
    }

    function _isMultiInstance(uint256 role) internal pure returns (bool) {
        return (_multiInstanceRoles() >> role) & 1 != 0;
    }

    /// @dev The lowest role in a bitmap that is not empty, by halving, so that a high number costs no more.
    function _lowestRole(uint256 roles) internal pure returns (uint256 role) {
        unchecked {
            for (uint256 half = _roleCount() < 16 ? 8 : 128; half != 0; half >>= 1) {
                if (roles << (256 - half - role) == 0) role += half;
            }
        }
    }

    function _assertConstraint(uint256 role, uint256 statement, uint256 roles) private pure returns (bool) {
        (uint256 form, uint256 constraint,) = _requireStatement(role, statement);
        return _admits(role, statement, form, constraint, roles);
    }

    function _assertVote(
        uint256 role,
        uint256 statement,
        uint256 voter,
        uint256 accepted,
        uint256 rejected,
        bool accept
    ) private pure returns (bool settles) {
        (uint256 form,, uint256 endorsers) = _requireStatement(role, statement);
        if (form & QUORUM != 0) revert HasQuorum();
        uint256 bit = 1 << voter;
        if (endorsers & bit == 0) revert NotEndorser(uint8(voter));
        if ((accepted | rejected) & bit != 0) revert AlreadyVoted(uint8(voter));
        return _settles(role, statement, endorsers, (accept ? accepted : rejected) | bit, accept);
    }

    function _requireStatement(uint256 role, uint256 statement)
        private
        pure
        returns (uint256 form, uint256 constraint, uint256 endorsers)
    {
        (form, constraint, endorsers) = _statement(role, statement);
        if (form == 0) revert NoStatement(uint8(statement), uint8(role));
    }
}
