// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {ECDSA} from "@openzeppelin/contracts/utils/cryptography/ECDSA.sol";
import {IERC1271} from "@openzeppelin/contracts/interfaces/IERC1271.sol";
import {ACCEPT, BindingAccessControl, REJECT, REQUEST, WITHDRAW} from "./BindingAccessControl.sol";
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
    function submit(uint256 caseId, uint256[] calldata steps, Signature[] calldata signatures) external {
        (, SignatureStatus[] memory statuses) = _checkSignatures(caseId, steps, signatures);
        for (uint256 i = 0; i < statuses.length; ++i) {
            SignatureStatus status = statuses[i];
            if (status == SignatureStatus.Usable) continue;
            if (status == SignatureStatus.Voided) revert VoidedSignature(i);
            if (status == SignatureStatus.Expired) revert ExpiredSignature(i);
            revert InvalidSignature(i);
        }
        Operation memory op;
        op.caseId = caseId;
        for (uint256 i = 0; i < steps.length; ++i) {
            _unpack(op, steps[i], signatures);
            op.step = i;
            _perform(op);
        }
    }

    /// @inheritdoc IBindingAccessControl
    function voidSignatures() external {
        emit SignaturesVoided(msg.sender, ++epochOf[msg.sender]);
    }

    /// @inheritdoc IBindingAccessControl
    function inspect(uint256 caseId, uint256[] calldata steps, Signature[] calldata signatures)
        external
        view
        returns (bytes32[] memory hashes, SignatureStatus[] memory statuses)
    {
        (hashes, statuses) = _checkSignatures(caseId, steps, signatures);
        Operation memory op;
        op.caseId = caseId;
        for (uint256 i = 0; i < steps.length; ++i) {
            uint256 index = _unpack(op, steps[i], signatures);
            if (statuses[index] != SignatureStatus.Invalid && _isSpent(op)) statuses[index] = SignatureStatus.Spent;
        }
    }

    /// @dev For each signature, the EIP-712 hash that it must be of, and any status but `Spent`.
    function _checkSignatures(uint256 caseId, uint256[] calldata steps, Signature[] calldata signatures)
        private
        view
        returns (bytes32[] memory hashes, SignatureStatus[] memory statuses)
    {
        bytes[] memory covered = _hashSteps(steps, signatures.length);
        // Worked out each time: it stays right after a fork, and the code is the same at every address.
        bytes32 domain =
            keccak256(abi.encode(DOMAIN_TYPE, keccak256("Rolebind"), keccak256("2"), block.chainid, address(this)));
        hashes = new bytes32[](signatures.length);
        statuses = new SignatureStatus[](signatures.length);
        for (uint256 i = 0; i < signatures.length; ++i) {
            (hashes[i], statuses[i]) = _checkSignature(domain, caseId, covered[i], signatures[i]);
        }
    }

    function _checkSignature(bytes32 domain, uint256 caseId, bytes memory covered, Signature calldata signature)
        private
        view
        returns (bytes32 hash, SignatureStatus status)
    {
        if (covered.length == 0) revert MalformedPacket();
        (address signer, uint256 expiry, uint256 epoch) = (signature.signer, signature.expiry, signature.epoch);
        hash = keccak256(abi.encode(STEPS_TYPE, signer, caseId, keccak256(covered), expiry, epoch));
        hash = keccak256(abi.encodePacked(hex"1901", domain, hash));
        if (!_isSignedBy(signer, hash, signature.data)) status = SignatureStatus.Invalid;
        else if (epoch != epochOf[signer]) status = SignatureStatus.Voided;
        else status = block.timestamp < expiry ? SignatureStatus.Usable : SignatureStatus.Expired;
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
        if (op.action == REQUEST || word.request() != op.request) return true;
        if (!_isAbout(place, word, op.role, op.actor)) return true;
        return op.action != WITHDRAW && _hasVoted(place, word, op.role, op.asRole, op.by);
    }

    /// @dev Puts a step and its signer into `op`, and gives the index of its signature. `_hashSteps` has checked it.
    function _unpack(Operation memory op, uint256 step, Signature[] calldata signatures)
        private
        pure
        returns (uint256 index)
    {
        index = _signatureOf(step);
        op.by = signatures[index].signer;
        op.action = uint8(step >> 80);
        op.asRole = uint8(step >> 72);
        op.role = uint8(step >> 64);
        op.actor = address(uint160(step >> 96));
        op.request = uint64(step);
    }

    function _signatureOf(uint256 step) private pure returns (uint256) {
        return uint8(step >> 88);
    }

    /// @dev For each signature, the EIP-712 hashes of the steps that it covers, end to end. The signer reads words and
    /// names, and each is found here from the number that the step will act on.
    function _hashSteps(uint256[] calldata steps, uint256 signatures) private pure returns (bytes[] memory covered) {
        if (steps.length == 0) revert MalformedPacket();
        covered = new bytes[](signatures);
        bytes memory names = _roleNames();
        bytes32[8] memory fields;
        fields[0] = STEP_TYPE;
        for (uint256 i = 0; i < steps.length; ++i) {
            uint256 step = steps[i];
            uint256 index = _signatureOf(step);
            if (!(index < signatures)) revert MalformedPacket();
            fields[1] = _nameOfRole(names, uint8(step >> 72));
            fields[2] = _nameOfAction(uint8(step >> 80));
            fields[3] = _nameOfVerb(step & VERB_MASK);
            fields[4] = _nameOfRole(names, uint8(step >> 64));
            fields[5] = bytes32(step >> 96);
            fields[6] = _nameOfRole(names, uint8(step));
            fields[7] = bytes32(uint256(uint64(step)) >> Words.TURN_SHIFT);
            covered[index] = bytes.concat(covered[index], _hashFields(fields));
        }
    }

    /// @dev `keccak256(abi.encode(fields))`, without the copy.
    function _hashFields(bytes32[8] memory fields) private pure returns (bytes32 hash) {
        // solhint-disable-next-line no-inline-assembly
        assembly ("memory-safe") {
            hash := keccak256(fields, 256)
        }
    }

    function _nameOfAction(uint256 action) private pure returns (bytes32) {
        if (action == REQUEST) return keccak256("request");
        if (action == ACCEPT) return keccak256("accept");
        if (action == REJECT) return keccak256("reject");
        if (action == WITHDRAW) return keccak256("withdraw");
        revert MalformedPacket();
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
