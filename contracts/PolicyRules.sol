// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IBindingAccessControl} from "./IBindingAccessControl.sol";

// A statement is named by its role and its `request`: one of these two, joined by `|` to the requester.
// Each is the state in which such a request waits for votes, shifted as in a stored word.
uint256 constant NOMINATED_BY = 0x100;
uint256 constant RELEASED_BY = 0x300;
uint256 constant SELF = 0;

// A statement's `form` is one of these three, joined by `|` to its number of seats if it has endorsers.
// A statement without a constraint is `in` no roles, which is true of everyone.
uint256 constant ANYONE = 0x200;
uint256 constant IN = 0x200;
uint256 constant NOT_IN = 0x400;

/// @title The questions that a policy answers
/// @author Rolebind
/// @notice The generated `BindingPolicy` and `TaskRoleMap` fill in the virtual functions. Everything here is pure,
/// and the public queries go through the same code as the operations of `BindingAccessControl`.
abstract contract PolicyRules is IBindingAccessControl {
    uint256 internal constant SEATS_MASK = 0x1ff;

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
        return _assertVote(role, NOMINATED_BY | asRole, voter, accepted, rejected, accept);
    }

    /// @inheritdoc IBindingAccessControl
    function assertRVote(uint8 asRole, uint8 role, uint8 voter, uint256 accepted, uint256 rejected, bool accept)
        external
        pure
        returns (State)
    {
        return _assertVote(role, RELEASED_BY | asRole, voter, accepted, rejected, accept);
    }

    /// @inheritdoc IBindingAccessControl
    function getRoleFromTask(uint256 task) external pure returns (uint8) {
        return uint8(_roleOfTask(task));
    }

    /// @inheritdoc IBindingAccessControl
    function interfaceVersion() external pure returns (uint256) {
        return 1;
    }

    /// @dev The number of roles.
    function _roleCount() internal pure virtual returns (uint256);

    /// @dev The bitmap of the case-creator roles. It is never empty.
    function _creatorRoles() internal pure virtual returns (uint256);

    /// @dev The bitmap of the multi-instance roles.
    function _multiInstanceRoles() internal pure virtual returns (uint256);

    /// @dev A task's role, or 0 if there is no such task.
    function _roleOfTask(uint256 task) internal pure virtual returns (uint256);

    /// @dev A statement's form, and the bitmaps of the roles that its constraint and its endorsement name; all 0 if
    /// there is no such statement. No two of its endorsers may have the same number modulo its seats.
    function _statement(uint256 role, uint256 request)
        internal
        pure
        virtual
        returns (uint256 form, uint256 constraint, uint256 endorsers);

    /// @dev Whether `roles` make the expression after a statement's `in` true. It names the roles `named`.
    function _meetsConstraint(uint256 role, uint256 request, uint256 named, uint256 roles)
        internal
        pure
        virtual
        returns (bool);

    /// @dev Whether `roles` make a statement's endorsement true. It names the roles `named`.
    function _meetsEndorsement(uint256 role, uint256 request, uint256 named, uint256 roles)
        internal
        pure
        virtual
        returns (bool);

    /// @dev `_statement`, refusing one that the policy does not have.
    function _requireStatement(uint256 role, uint256 request)
        internal
        pure
        returns (uint256 form, uint256 constraint, uint256 endorsers)
    {
        (form, constraint, endorsers) = _statement(role, request);
        if (form == 0) revert NoStatement(uint8(request), uint8(role));
    }

    /// @dev Whether a statement's binding constraint admits an actor who holds `roles`.
    function _admits(uint256 role, uint256 request, uint256 form, uint256 constraint, uint256 roles)
        internal
        pure
        returns (bool)
    {
        return _meetsConstraint(role, request, constraint, roles) == (form & NOT_IN == 0);
    }

    /// @dev The state after one more vote, as a number. `State` is ordered so that a request that passes moves one
    /// step on from its pending state, round to `Unbound`, and one that fails moves one step back.
    function _count(
        uint256 role,
        uint256 request,
        uint256 endorsers,
        uint256 voter,
        uint256 accepted,
        uint256 rejected,
        bool accept
    ) internal pure returns (uint256 state) {
        uint256 bit = 1 << voter;
        if (endorsers & bit == 0) revert NotEndorser(uint8(voter));
        if ((accepted | rejected) & bit != 0) revert AlreadyVoted(uint8(voter));
        state = request >> 8;
        // Only an acceptance can pass a request, and only a rejection can fail one.
        if (_meetsEndorsement(role, request, endorsers, accept ? accepted | bit : ~(rejected | bit)) == accept) {
            unchecked {
                state = (accept ? state + 1 : state - 1) & 3;
            }
        }
    }

    function _assertConstraint(uint256 role, uint256 request, uint256 roles) private pure returns (bool) {
        (uint256 form, uint256 constraint,) = _requireStatement(role, request);
        return _admits(role, request, form, constraint, roles);
    }

    function _assertVote(uint256 role, uint256 request, uint256 voter, uint256 accepted, uint256 rejected, bool accept)
        private
        pure
        returns (State)
    {
        (,, uint256 endorsers) = _requireStatement(role, request);
        return State(_count(role, request, endorsers, voter, accepted, rejected, accept) & 3);
    }
}
