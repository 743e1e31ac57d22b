// SPDX-License-Identifier: MIT
// solhint-disable-next-line compiler-version
pragma solidity ^0.8.4;

/// @title Why a deployed role-binding policy refuses a call
/// @author Rolebind
/// @notice In a packet, "the caller" is the signer of the step, and the step's error is wrapped in `StepRefused`.
interface IBindingErrors {
    /// @notice No case has this id.
    error UnknownCase(uint256 caseId);
    /// @notice The zero address cannot be an actor.
    error ZeroAddress();
    /// @notice The caller does not hold `asRole` in this case, or acts as `self` for someone else.
    error NotHolder(uint8 asRole);
    /// @notice No statement lets `asRole` make this request about `role`.
    error NoStatement(uint8 asRole, uint8 role);
    /// @notice The role has an actor already or, if it is multi-instance, this one; or the successor is the holder.
    error Occupied(uint8 role);
    /// @notice Only a `Bound` actor can be released or replaced in `role`.
    error NotBound(uint8 role);
    /// @notice The statement's binding constraint does not admit the actor.
    error NotAdmitted(uint8 role);
    /// @notice No request about this actor and `role` is pending.
    error NoRequest(uint8 role);
    /// @notice The vote or withdrawal names another request than the one that is `pending`.
    error StaleRequest(uint64 pending);
    /// @notice `asRole` is not an endorser of the statement that the request was made under.
    error NotEndorser(uint8 asRole);
    /// @notice `asRole` has voted on this request or, in a quorum, this account has.
    error AlreadyVoted(uint8 asRole);
    /// @notice The request about `role` has no deadline, so it cannot be withdrawn.
    error NoDeadline(uint8 role);
    /// @notice `asRole` did not make the request or, if it is multi-instance, another of its holders did.
    error NotRequester(uint8 asRole);
    /// @notice A request that a multi-instance role made about `role` has a vote, so it cannot be withdrawn.
    error HasVotes(uint8 role);
    /// @notice A signed request is not the next one of its place, which would have turn `next`.
    error WrongTurn(uint32 next);

    /// @notice The packet's step at index `step` was refused with `reason`, one of the errors above.
    error StepRefused(uint256 step, bytes reason);
    /// @notice The packet has no steps, a step with no signature, action, role or verb, or a signature with no step.
    error MalformedPacket();
    /// @notice The signature at this index is not its signer's, for these steps on this chain, contract and case.
    error InvalidSignature(uint256 signature);
    /// @notice The signature at this index names another epoch than its signer's.
    error VoidedSignature(uint256 signature);
    /// @notice The signature at this index has reached its expiry.
    error ExpiredSignature(uint256 signature);

    /// @notice Role bitmaps cannot express the votes on a statement with a quorum.
    error HasQuorum();
    /// @notice A turn or a deadline is too large to store: over 4 billion requests, or after the year 4000.
    error OutOfRange();
}
