// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

/// @title The interface of a deployed role-binding policy
/// @author Rolebind
/// @notice One contract holds every case of one policy. Cases, roles and tasks count from 1. Role 0 is `self`, the
/// actor whom a request is about. In a role bitmap, bit N stands for role N. The caller is always `msg.sender`.
/// @dev Anyone can create a case and name anyone in it, so never take a case id from someone you do not trust.
interface IBindingAccessControl {
    /// @notice An actor's place in a role. It holds the role while `Bound` or `Releasing`.
    enum State {
        Unbound,
        Nominated,
        Bound,
        Releasing
    }

    // It is never stored, so there is nothing to pack.
    // solhint-disable gas-struct-packing
    /// @notice An actor that is not `Unbound` in a role. The last four fields are 0 unless a request is pending:
    /// its id, the role that made it, and the bitmaps of the roles that have accepted and rejected it.
    struct Binding {
        uint8 role;
        address actor;
        State state;
        uint64 request;
        uint8 requester;
        uint256 accepted;
        uint256 rejected;
    }
    // solhint-enable gas-struct-packing

    /// @notice A case was created. There is one event for each case-creator role.
    /// @param caseId The new case.
    /// @param role A case-creator role.
    /// @param actor The creator.
    /// @param state Always `Bound`.
    event CaseCreated(uint256 indexed caseId, uint8 indexed role, address indexed actor, State state);

    /// @notice An actor was nominated.
    /// @param caseId The case.
    /// @param role The role.
    /// @param actor The nominee.
    /// @param state `Nominated` if endorsers must vote, otherwise `Bound`.
    /// @param asRole The role that the caller acted as.
    /// @param by The caller.
    /// @param request The id that votes must name, or 0 if none are needed.
    event NominationRequested(
        uint256 indexed caseId,
        uint8 indexed role,
        address indexed actor,
        State state,
        uint8 asRole,
        address by,
        uint64 request
    );

    /// @notice An actor's release was asked for.
    /// @param caseId The case.
    /// @param role The role.
    /// @param actor The actor to release.
    /// @param state `Releasing` if endorsers must vote, otherwise `Unbound`.
    /// @param asRole The role that the caller acted as.
    /// @param by The caller.
    /// @param request The id that votes must name, or 0 if none are needed.
    event ReleaseRequested(
        uint256 indexed caseId,
        uint8 indexed role,
        address indexed actor,
        State state,
        uint8 asRole,
        address by,
        uint64 request
    );

    /// @notice An endorser voted on the request pending for this role and actor.
    /// @param caseId The case.
    /// @param role The role.
    /// @param actor The actor whom the request is about.
    /// @param state The state after the vote: `Bound` or `Unbound` if it settled the request.
    /// @param asRole The role that voted.
    /// @param by The caller.
    /// @param accept Whether the vote was in favour.
    event VoteCast(
        uint256 indexed caseId,
        uint8 indexed role,
        address indexed actor,
        State state,
        uint8 asRole,
        address by,
        bool accept
    );

    /// @notice No case has this id.
    error UnknownCase(uint256 caseId);
    /// @notice The zero address cannot be an actor.
    error ZeroAddress();
    /// @notice The caller does not hold `asRole` in this case, or acts as `self` for someone else.
    error NotHolder(uint8 asRole);
    /// @notice No statement lets `asRole` make this request about `role`.
    error NoStatement(uint8 asRole, uint8 role);
    /// @notice The role has an actor already or, if it is multi-instance, this one.
    error Occupied(uint8 role);
    /// @notice Only a `Bound` actor can be released from `role`.
    error NotBound(uint8 role);
    /// @notice The statement's binding constraint does not admit the actor.
    error NotAdmitted(uint8 role);
    /// @notice No request about this actor and `role` is pending.
    error NoRequest(uint8 role);
    /// @notice The vote names another request than the one that is `pending`.
    error StaleRequest(uint64 pending);
    /// @notice `asRole` is not an endorser of the statement that the request was made under.
    error NotEndorser(uint8 asRole);
    /// @notice `asRole` has voted on this request.
    error AlreadyVoted(uint8 asRole);

    /// @notice Starts a case, in which the caller holds every case-creator role.
    /// @return caseId The new case. A client reads it from the `CaseCreated` event of its own receipt.
    function createCase() external returns (uint256 caseId);

    /// @notice Nominates an actor for a role.
    /// @param caseId The case.
    /// @param asRole A role that the caller holds, or 0 if the caller is `actor`.
    /// @param role The role to fill.
    /// @param actor The nominee.
    function nominate(uint256 caseId, uint8 asRole, uint8 role, address actor) external;

    /// @notice Asks for an actor's release from a role.
    /// @param caseId The case.
    /// @param asRole A role that the caller holds, or 0 if the caller is `actor`.
    /// @param role The role to give up.
    /// @param actor Its holder.
    function release(uint256 caseId, uint8 asRole, uint8 role, address actor) external;

    /// @notice Votes on a pending nomination or release.
    /// @param caseId The case.
    /// @param asRole An endorsing role that the caller holds, or 0 if the caller is `actor`.
    /// @param role The role that the request is about.
    /// @param actor The actor whom the request is about.
    /// @param request The id that `requestOf` gave, so that a late vote does not count for a later request.
    /// @param accept True to accept, false to reject.
    function vote(uint256 caseId, uint8 asRole, uint8 role, address actor, uint64 request, bool accept) external;

    /// @notice An actor's place in a role.
    /// @param caseId The case.
    /// @param role The role.
    /// @param actor The actor.
    /// @return Its state; `Unbound` for an unknown case or role.
    function stateOf(uint256 caseId, uint8 role, address actor) external view returns (State);

    /// @notice The request that is pending for an actor and a role.
    /// @param caseId The case.
    /// @param role The role.
    /// @param actor The actor.
    /// @return An opaque id, or 0 if none is pending.
    function requestOf(uint256 caseId, uint8 role, address actor) external view returns (uint64);

    /// @notice Whether an actor holds the role of a task.
    /// @param caseId The case.
    /// @param task The task.
    /// @param actor The actor.
    /// @return False, too, for an unknown case or task.
    function canPerform(uint256 caseId, uint256 task, address actor) external view returns (bool);

    /// @notice The number of cases.
    /// @return Also the id of the newest one.
    function caseCount() external view returns (uint256);

    /// @notice A page of a case's whole present state, by role. An unknown case is refused.
    /// @param caseId The case.
    /// @param cursor 0 for the first page, then the last page's `next`.
    /// @param limit How many places to look at, at least 1. Each role takes one, and so does each actor that a
    /// multi-instance role has ever had. So a page may be short, or empty, and still not be the last.
    /// @return page The bindings found.
    /// @return next The next page's cursor, or 0 after the last page.
    function bindingsOf(uint256 caseId, uint256 cursor, uint256 limit)
        external
        view
        returns (Binding[] memory page, uint256 next);

    /// @notice Who holds one role, such as a case-creator role, in each of a range of cases.
    /// @param role The role.
    /// @param firstCase The first case of the range.
    /// @param count The length of the range.
    /// @return holders For each case the holder, or the zero address. For a multi-instance role, the newest holder
    /// among its 32 newest actors: `bindingsOf` gives them all.
    function holdersOf(uint8 role, uint256 firstCase, uint256 count) external view returns (address[] memory holders);

    /// @notice An account's roles in each of a range of cases. It reads one word for each role and case.
    /// @param account The account.
    /// @param firstCase The first case of the range.
    /// @param count The length of the range.
    /// @return held For each case, the bitmap of the roles that the account holds.
    /// @return nominated For each case, the bitmap of the roles for which it is only nominated.
    function rolesOf(address account, uint256 firstCase, uint256 count)
        external
        view
        returns (uint256[] memory held, uint256[] memory nominated);

    /// @notice Whether a statement lets one role nominate another.
    /// @param asRole The requester.
    /// @param role The role to fill.
    /// @return True if the policy has that statement.
    function canNominate(uint8 asRole, uint8 role) external pure returns (bool);

    /// @notice Whether a nomination's binding constraint admits an actor. A missing statement is refused.
    /// @param asRole The requester.
    /// @param role The role to fill.
    /// @param actorRoles The bitmap of the roles that the nominee holds.
    /// @return True, too, if the statement has no constraint.
    function assertNConstraint(uint8 asRole, uint8 role, uint256 actorRoles) external pure returns (bool);

    /// @notice What a vote does to a nomination. It is refused as `vote` would refuse it.
    /// @param asRole The requester.
    /// @param role The role to fill.
    /// @param voter The role that votes.
    /// @param accepted The bitmap of the roles that accepted before.
    /// @param rejected The bitmap of the roles that rejected before.
    /// @param accept The vote.
    /// @return `Bound`, `Unbound` or `Nominated`, before the binding constraint is checked again.
    function assertNVote(uint8 asRole, uint8 role, uint8 voter, uint256 accepted, uint256 rejected, bool accept)
        external
        pure
        returns (State);

    /// @notice Whether a statement lets one role release another.
    /// @param asRole The requester.
    /// @param role The role to give up.
    /// @return True if the policy has that statement.
    function canRelease(uint8 asRole, uint8 role) external pure returns (bool);

    /// @notice Whether a release's binding constraint admits an actor. A missing statement is refused.
    /// @param asRole The requester.
    /// @param role The role to give up.
    /// @param actorRoles The bitmap of the roles that the actor holds.
    /// @return True, too, if the statement has no constraint.
    function assertRConstraint(uint8 asRole, uint8 role, uint256 actorRoles) external pure returns (bool);

    /// @notice What a vote does to a release. It is refused as `vote` would refuse it.
    /// @param asRole The requester.
    /// @param role The role to give up.
    /// @param voter The role that votes.
    /// @param accepted The bitmap of the roles that accepted before.
    /// @param rejected The bitmap of the roles that rejected before.
    /// @param accept The vote.
    /// @return `Unbound`, `Bound` or `Releasing`, before the binding constraint is checked again.
    function assertRVote(uint8 asRole, uint8 role, uint8 voter, uint256 accepted, uint256 rejected, bool accept)
        external
        pure
        returns (State);

    /// @notice The role that performs a task.
    /// @param task The task.
    /// @return Its role, or 0 for an unknown task.
    function getRoleFromTask(uint256 task) external pure returns (uint8);

    /// @notice Names the policy: its rules, its names and their numbering.
    /// @return What the contract says of itself. Only its bytecode proves what it does.
    function policyHash() external pure returns (bytes32);

    /// @notice The version of this interface.
    /// @return 1.
    function interfaceVersion() external pure returns (uint256);
}
