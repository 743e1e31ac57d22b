// SPDX-License-Identifier: MIT
// Any Solidity 0.8 can import this. Custom errors need 0.8.4, so they are in IBindingErrors.sol.
// solhint-disable-next-line compiler-version
pragma solidity ^0.8.0;

/// @title The interface of a deployed role-binding policy, version 2
/// @author Rolebind
/// @notice One contract holds every case of one policy. Cases, roles and tasks count from 1. Role 0 is `self`, the
/// actor whom a request is about. In a role bitmap, bit N stands for role N. A place is a single-holder role, or one
/// actor in a multi-instance role; its turn is the number of requests that it has had. A request has failed from its
/// deadline on: every function reads it so, and no event says so.
/// @dev Anyone can create a case and name anyone in it, so never take a case id from someone you do not trust.
interface IBindingAccessControl {
    // An actor holds a role while `Bound` or `Releasing`.
    enum State {
        Unbound,
        Nominated,
        Bound,
        Releasing
    }

    enum Verb {
        None,
        Nominate,
        Release,
        Replace
    }

    // A signature has the first of these that is true of it.
    enum SignatureStatus {
        Invalid, // Its signer did not sign these steps for this chain, contract and case.
        Spent, // It can never apply: it has been applied, or one of its places has moved on without it.
        Voided,
        Expired,
        Usable // Whether the policy allows its steps is another matter.
    }

    // Only `QuorumVote` is ever stored, so there is nothing else to pack.
    // solhint-disable gas-struct-packing

    // One account's vote as a role that the statement has a quorum of. It counts while the voter holds that role.
    struct QuorumVote {
        address voter;
        uint8 asRole;
        bool accept;
        uint32 turn;
    }

    // A place as it is now. The fields from `request` on are empty unless a request is pending.
    struct Place {
        uint256 caseId;
        uint8 role;
        address actor; // The zero address in a vacant single-holder role.
        State state;
        uint32 turn;
        uint64 request;
        Verb verb;
        uint8 requester;
        address requestedBy; // Kept only where nobody else may withdraw: a multi-instance requester, with a deadline.
        address successor; // In a replacement: it is `Nominated`, and `actor` is the holder.
        uint64 deadline;
        uint256 accepted;
        uint256 rejected;
        QuorumVote[] quorumVotes; // Oldest first.
    }

    // It covers, in their order, all the steps of a packet that point at it.
    struct Signature {
        address signer;
        uint64 expiry; // The time from which it no longer works.
        uint64 epoch; // The signer's `epochOf`.
        bytes data; // 65 bytes of ECDSA, or whatever a contract account takes by ERC-1271.
    }
    // solhint-enable gas-struct-packing

    /// @notice A case was created. There is one event for each case-creator role.
    /// @param caseId The new case.
    /// @param role A case-creator role.
    /// @param actor The creator.
    /// @param state Always `Bound`.
    event CaseCreated(uint256 indexed caseId, uint8 indexed role, address indexed actor, State state);

    /// @notice A nomination, release or replacement was asked for.
    /// @param caseId The case.
    /// @param role The role.
    /// @param actor The nominee, the actor to release, or the successor.
    /// @param state `Nominated` or `Releasing` if endorsers must vote, otherwise the final state.
    /// @param asRole The role that made the request.
    /// @param by The account that made it: the caller, or the signer of a step.
    /// @param verb What was asked for.
    /// @param request The request's id.
    /// @param deadline The time from which it has failed if it is still pending, or 0 if there is none.
    event RequestMade(
        uint256 indexed caseId,
        uint8 indexed role,
        address indexed actor,
        State state,
        uint8 asRole,
        address by,
        Verb verb,
        uint64 request,
        uint64 deadline
    );

    /// @notice An endorser voted on the request pending for this role and actor.
    /// @param caseId The case.
    /// @param role The role.
    /// @param actor The actor whom the request is about.
    /// @param state The state after the vote: `Bound` or `Unbound` if it settled the request.
    /// @param asRole The role that voted.
    /// @param by The caller, or the signer of a step.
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

    /// @notice A pending request was withdrawn, and so failed.
    /// @param caseId The case.
    /// @param role The role.
    /// @param actor The actor whom the request was about.
    /// @param state `Bound` or `Unbound`, as before the request.
    /// @param asRole The role that had made the request.
    /// @param by The caller, or the signer of a step.
    event RequestWithdrawn(
        uint256 indexed caseId, uint8 indexed role, address indexed actor, State state, uint8 asRole, address by
    );

    /// @notice A holder's own request failed, to make room for the one in the next `RequestMade`.
    /// @param caseId The case.
    /// @param role The role.
    /// @param actor The actor whom the failed request was about.
    /// @param state `Bound` or `Unbound`, as before that request.
    event RequestGaveWay(uint256 indexed caseId, uint8 indexed role, address indexed actor, State state);

    /// @notice A replacement changed the state of the holder. The next event is its cause, and is about the successor.
    /// @param caseId The case.
    /// @param role The role.
    /// @param actor The holder.
    /// @param state `Releasing` while the replacement is pending, `Unbound` if it passed, `Bound` if it failed.
    event HolderChanged(uint256 indexed caseId, uint8 indexed role, address indexed actor, State state);

    /// @notice An account voided all its unused signatures.
    /// @param signer The account.
    /// @param epoch What its signatures must name from now on.
    event SignaturesVoided(address indexed signer, uint64 indexed epoch);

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

    /// @notice Asks for a successor to take over a single-holder role from its holder.
    /// @param caseId The case.
    /// @param asRole A role that the caller holds, or 0 if the caller is `actor`.
    /// @param role The role.
    /// @param actor The successor.
    function replace(uint256 caseId, uint8 asRole, uint8 role, address actor) external;

    /// @notice Votes on a pending request.
    /// @param caseId The case.
    /// @param asRole An endorsing role that the caller holds, or 0 if the caller is `actor`.
    /// @param role The role that the request is about.
    /// @param actor The actor whom the request is about.
    /// @param request The id that `requestOf` gave, so that a late vote does not count for a later request.
    /// @param accept True to accept, false to reject.
    function vote(uint256 caseId, uint8 asRole, uint8 role, address actor, uint64 request, bool accept) external;

    /// @notice Withdraws a pending request that has a deadline.
    /// @param caseId The case.
    /// @param asRole The role that made the request, which the caller holds, or 0 if the caller is `actor`.
    /// @param role The role that the request is about.
    /// @param actor The actor whom the request is about.
    /// @param request The id that `requestOf` gave.
    function withdraw(uint256 caseId, uint8 asRole, uint8 role, address actor, uint64 request) external;

    /// @notice Applies a packet, whole or not at all. Anyone may submit it, or some of its signatures alone.
    /// @dev A step is one word:
    ///
    ///      255    96 95       88 87    80 79    72 71  64 63      0
    ///     |  actor  | signature | action | asRole | role | request |
    ///
    /// `signature` is the index of the one that covers it. `action` is 0 to make a request, 1 to accept, 2 to reject
    /// and 3 to withdraw it. `request` is the id that the request has or will get: `turn << 10 | verb << 8 | requester`.
    /// @param caseId The case.
    /// @param steps Each does what the same call from its signer would do at that moment.
    /// @param signatures Each must cover at least one step.
    function submit(uint256 caseId, uint256[] calldata steps, Signature[] calldata signatures) external;

    /// @notice Voids every signature of the caller's that has not been applied, in all cases.
    function voidSignatures() external;

    /// @notice Examines a packet's signatures, without applying it.
    /// @param caseId The case.
    /// @param steps The packet's steps.
    /// @param signatures The packet's signatures. For the hashes alone, their `data` may be empty.
    /// @return hashes For each signature, the EIP-712 hash to sign.
    /// @return statuses For each signature, its status now.
    function inspect(uint256 caseId, uint256[] calldata steps, Signature[] calldata signatures)
        external
        view
        returns (bytes32[] memory hashes, SignatureStatus[] memory statuses);

    /// @notice The number that an account's signatures must name.
    /// @param signer The account.
    /// @return How often it has called `voidSignatures`.
    function epochOf(address signer) external view returns (uint64);

    /// @notice An actor's state in a role.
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

    /// @notice When the request that is pending for an actor and a role expires.
    /// @param caseId The case.
    /// @param role The role.
    /// @param actor The actor.
    /// @return The time from which it has failed, or 0 if it has no deadline or none is pending.
    function deadlineOf(uint256 caseId, uint8 role, address actor) external view returns (uint64);

    /// @notice A place's turn. A pending request has this turn, and the next request will have one more.
    /// @param caseId The case.
    /// @param role The role.
    /// @param actor The actor, which matters only if the role is multi-instance.
    /// @return The number of requests that the place has had.
    function turnOf(uint256 caseId, uint8 role, address actor) external view returns (uint32);

    /// @notice Whether an actor holds one of the roles of a task.
    /// @param caseId The case.
    /// @param task The task.
    /// @param actor The actor.
    /// @return False, too, for an unknown case or task.
    function canPerform(uint256 caseId, uint256 task, address actor) external view returns (bool);

    /// @notice The same by a task's key, which comes from its name: a revised policy has the same task or none.
    /// @param caseId The case.
    /// @param taskKey The task's key.
    /// @param actor The actor.
    /// @return False, too, for an unknown case or key.
    function canPerformTask(uint256 caseId, bytes32 taskKey, address actor) external view returns (bool);

    /// @notice The number of cases.
    /// @return Also the id of the newest one.
    function caseCount() external view returns (uint256);

    /// @notice A page of a case's whole present state, by role. An unknown case is refused.
    /// @param caseId The case.
    /// @param cursor 0 for the first page, then the last page's `next`.
    /// @param limit How many places to look at, at least 1. Each role takes one, and so does each actor that a
    /// multi-instance role has ever had. So a page may be short, or empty, and still not be the last.
    /// @return page The places that have ever had an actor. Any other is `Unbound` at turn 0.
    /// @return next The next page's cursor, or 0 after the last page.
    function placesOf(uint256 caseId, uint256 cursor, uint256 limit)
        external
        view
        returns (Place[] memory page, uint256 next);

    /// @notice A page of what concerns an account in a range of cases.
    /// @param account The account.
    /// @param firstCase The first case of the range.
    /// @param count The length of the range, which may run past the newest case.
    /// @param cursor 0 for the first page, then the last page's `next`.
    /// @param limit How many places to look at, as in `placesOf`.
    /// @return page The places that the account holds or is nominated for, and those with a pending request of which
    /// it holds an endorsing role, whether or not that has voted.
    /// @return next The next page's cursor, or 0 after the last page.
    function placesFor(address account, uint256 firstCase, uint256 count, uint256 cursor, uint256 limit)
        external
        view
        returns (Place[] memory page, uint256 next);

    /// @notice Who holds one role, such as a case-creator role, in each of a range of cases.
    /// @param role The role.
    /// @param firstCase The first case of the range.
    /// @param count The length of the range.
    /// @return holders For each case the holder, or the zero address. For a multi-instance role, the newest holder
    /// among its 32 newest actors: `placesOf` gives them all.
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

    /// @notice What a vote does to a nomination. It is refused as `vote` would be, and if there is a quorum.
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

    /// @notice What a vote does to a release. It is refused as `vote` would be, and if there is a quorum.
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

    /// @notice The first role that may perform a task.
    /// @param task The task.
    /// @return Its role, or 0 for an unknown task.
    function getRoleFromTask(uint256 task) external pure returns (uint8);

    /// @notice Names the policy: its rules, its names and their numbering.
    /// @return What the contract says of itself. Only its bytecode proves what it does.
    function policyHash() external pure returns (bytes32);

    /// @notice The version of this interface.
    /// @return 2.
    function interfaceVersion() external pure returns (uint256);
}
