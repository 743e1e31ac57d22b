// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {ECDSA} from "@openzeppelin/contracts/utils/cryptography/ECDSA.sol";
import {IERC1271} from "@openzeppelin/contracts/interfaces/IERC1271.sol";
import {BindingAccessControl} from "./BindingAccessControl.sol";
import {IBindingAccessControl} from "./IBindingAccessControl.sol";
import {NOMINATED_BY, RELEASED_BY, VERB_MASK} from "./PolicyRules.sol";
import {Word, Words} from "./Words.sol";

/// @title Signed steps, many to a transaction
/// @author Rolebind
/// @notice Checks every signature of a packet, and only then performs its steps.
/// @dev No nonce is stored, since no step can apply twice. Each names a request by its id, which holds a turn that
/// never repeats; and a request is made once, voted on once by each voter, and withdrawn once.
abstract contract Packets is BindingAccessControl {
    // solhint-disable gas-small-strings
    bytes32 private constant DOMAIN_TYPE =
        keccak256("EIP712Domain(string name,string version,uint256 chainId,address verifyingContract)");
    bytes32 private constant STEP_TYPE = keccak256(
        "Step(string actingAs,string action,string kind,string role,address actor,string requester,uint64 turn)"
    );
    bytes32 private constant STEPS_TYPE = keccak256(
        "Steps(address signer,uint256 caseId,Step[] steps,uint64 expiry,uint64 epoch)"
        "Step(string actingAs,string action,string kind,string role,address actor,string requester,uint64 turn)"
    );
    // solhint-enable gas-small-strings

    /// @inheritdoc IBindingAccessControl
    mapping(address signer => uint64) public epochOf;

    /// @inheritdoc IBindingAccessControl
    function submit(uint256 caseId, Step[] calldata steps, Signature[] calldata signatures) external {
        (Operation[] memory ops, bytes32[] memory hashes) = _read(caseId, steps, signatures);
        for (uint256 i = 0; i < hashes.length; ++i) {
            SignatureStatus status = _check(signatures[i], hashes[i]);
            if (status == SignatureStatus.Invalid) revert InvalidSignature(i);
            if (status == SignatureStatus.Voided) revert VoidedSignature(i);
            if (status == SignatureStatus.Expired) revert ExpiredSignature(i);
        }
        for (uint256 i = 0; i < ops.length; ++i) {
            _perform(ops[i]);
        }
    }

    /// @inheritdoc IBindingAccessControl
    function voidSignatures() external {
        emit SignaturesVoided(msg.sender, ++epochOf[msg.sender]);
    }

    /// @inheritdoc IBindingAccessControl
    function inspect(uint256 caseId, Step[] calldata steps, Signature[] calldata signatures)
        external
        view
        returns (bytes32[] memory hashes, SignatureStatus[] memory statuses)
    {
        Operation[] memory ops;
        (ops, hashes) = _read(caseId, steps, signatures);
        statuses = new SignatureStatus[](hashes.length);
        for (uint256 i = 0; i < hashes.length; ++i) {
            statuses[i] = _check(signatures[i], hashes[i]);
        }
        for (uint256 i = 0; i < ops.length; ++i) {
            uint256 index = steps[i].signature;
            if (statuses[index] != SignatureStatus.Invalid && _isSpent(ops[i])) statuses[index] = SignatureStatus.Spent;
        }
    }

    /// @dev A packet's operations, and for each signature the EIP-712 hash of those that it covers. Each is hashed
    /// from the very struct that is then performed.
    function _read(uint256 caseId, Step[] calldata steps, Signature[] calldata signatures)
        private
        view
        returns (Operation[] memory ops, bytes32[] memory hashes)
    {
        if (steps.length == 0) revert MalformedPacket();
        ops = new Operation[](steps.length);
        bytes[] memory covered = new bytes[](signatures.length);
        bytes memory names = _roleNames();
        for (uint256 i = 0; i < steps.length; ++i) {
            Step calldata step = steps[i];
            uint256 index = step.signature;
            if (!(index < signatures.length)) revert MalformedPacket();
            Operation memory op = Operation(
                caseId, signatures[index].signer, step.action, step.asRole, step.role, step.actor, step.request, i
            );
            ops[i] = op;
            covered[index] = bytes.concat(covered[index], _hashStep(op, names));
        }

        // Worked out each time: it stays right after a fork, and the code is the same at every address.
        bytes32 domain =
            keccak256(abi.encode(DOMAIN_TYPE, keccak256("Rolebind"), keccak256("2"), block.chainid, address(this)));
        hashes = new bytes32[](signatures.length);
        for (uint256 i = 0; i < signatures.length; ++i) {
            if (covered[i].length == 0) revert MalformedPacket();
            Signature calldata signature = signatures[i];
            bytes32 message = keccak256(
                abi.encode(
                    STEPS_TYPE, signature.signer, caseId, keccak256(covered[i]), signature.expiry, signature.epoch
                )
            );
            hashes[i] = keccak256(abi.encodePacked(hex"1901", domain, message));
        }
    }

    /// @dev Any status but `Spent`.
    function _check(Signature calldata signature, bytes32 hash) private view returns (SignatureStatus) {
        address signer = signature.signer;
        if (!_isSignedBy(signer, hash, signature.data)) return SignatureStatus.Invalid;
        if (signature.epoch != epochOf[signer]) return SignatureStatus.Voided;
        return block.timestamp < signature.expiry ? SignatureStatus.Usable : SignatureStatus.Expired;
    }

    /// @dev The key is tried first, so that an account with delegated code (EIP-7702) can still sign with it.
    function _isSignedBy(address signer, bytes32 hash, bytes calldata data) private view returns (bool valid) {
        (address recovered, ECDSA.RecoverError fault,) = ECDSA.tryRecoverCalldata(hash, data);
        if (fault == ECDSA.RecoverError.NoError && recovered == signer) return true;
        // A precompile has no code, and must not be asked: one of them answers with what it is given.
        if (signer.code.length == 0) return false;

        bytes memory question = abi.encodeCall(IERC1271.isValidSignature, (hash, data));
        bytes32 yes = IERC1271.isValidSignature.selector;
        // The only outside call. Solidity would copy an answer of any length, at the submitter's cost.
        // solhint-disable-next-line no-inline-assembly
        assembly ("memory-safe") {
            let answered := staticcall(gas(), signer, add(question, 32), mload(question), 0, 32)
            valid := and(answered, and(gt(returndatasize(), 31), eq(mload(0), yes)))
        }
    }

    /// @dev Whether the step's place is past the point at which the step could apply.
    function _isSpent(Operation memory op) private view returns (bool) {
        (StoredPlace storage place, Word word) = _find(_cases[op.caseId], op.role, op.actor);
        uint256 turn = op.request >> Words.TURN_SHIFT;
        if (turn > word.turn()) return false;
        if (op.action == Action.Request || word.request() != op.request) return true;
        if (!_isAbout(place, word, op.role, op.actor)) return true;
        return op.action != Action.Withdraw && _hasVoted(place, word, op.role, op.asRole, op.by);
    }

    /// @dev The signer reads words and names. Each is found here from the number that the step will act on.
    function _hashStep(Operation memory op, bytes memory names) private pure returns (bytes32) {
        return keccak256(
            abi.encode(
                STEP_TYPE,
                _nameOfRole(names, op.asRole),
                _nameOfAction(op.action),
                _nameOfVerb(op.request & VERB_MASK),
                _nameOfRole(names, op.role),
                op.actor,
                _nameOfRole(names, uint8(op.request)),
                op.request >> Words.TURN_SHIFT
            )
        );
    }

    function _nameOfAction(Action action) private pure returns (bytes32) {
        if (action == Action.Request) return keccak256("request");
        if (action == Action.Accept) return keccak256("accept");
        return action == Action.Reject ? keccak256("reject") : keccak256("withdraw");
    }

    function _nameOfVerb(uint256 verb) private pure returns (bytes32) {
        if (verb == 0) revert MalformedPacket();
        if (verb == NOMINATED_BY) return keccak256("nomination");
        return verb == RELEASED_BY ? keccak256("release") : keccak256("replacement");
    }

    function _nameOfRole(bytes memory names, uint256 role) private pure returns (bytes32 name) {
        if (role > _roleCount()) revert MalformedPacket();
        // Solidity has no other way to read a word out of bytes in memory.
        // solhint-disable-next-line no-inline-assembly
        assembly ("memory-safe") {
            name := mload(add(add(names, 32), shl(5, role)))
        }
    }
}
