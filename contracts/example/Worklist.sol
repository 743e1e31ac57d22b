// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

// `rolebind compile worklist.policy --out .` writes these three beside this file.
// solhint-disable import-path-check
import {IBindingAccessControl} from "./IBindingAccessControl.sol";
import {Roles} from "./Roles.sol";
import {TaskKeys} from "./TaskKeys.sol";
// solhint-enable import-path-check

/// @title An example of a process whose tasks a policy guards
/// @author Rolebind
/// @notice An order is placed, shipped and confirmed. This contract keeps the order of the tasks, and the policy says
/// who may perform each.
/// @dev Anyone can create a case of the policy and hold every role in it. So each order's case is created here, and no
/// function takes a case id. Tasks are asked for by key, so a revised policy may list them in any order. Roles have
/// only numbers, so it must define Process and Buyer in the same places.
contract Worklist {
    enum Stage {
        None,
        Opened,
        Placed,
        Shipped,
        Confirmed
    }

    struct Order {
        uint256 caseId;
        Stage stage;
    }

    /// @notice The deployed `worklist.policy`.
    IBindingAccessControl public immutable POLICY;

    /// @notice The number of orders, which is also the id of the newest.
    uint256 public orderCount;

    /// @notice Each order's stage, and the case in which its Seller is nominated.
    mapping(uint256 orderId => Order) public orders;

    /// @notice An order has reached a stage.
    /// @param orderId The order.
    /// @param stage The stage.
    /// @param by Who brought it there.
    event Advanced(uint256 indexed orderId, Stage indexed stage, address indexed by);

    /// @notice The task is not the order's next one.
    error WrongStage(Stage stage);
    /// @notice The caller does not hold the task's role in the order's case.
    error NotPerformer(bytes32 task);

    /// @notice Ties the worklist to one deployment of its policy, for good.
    /// @param policy A deployment whose bytecode you have checked.
    constructor(IBindingAccessControl policy) {
        POLICY = policy;
    }

    /// @notice Opens an order with a new case, in which the caller is the Buyer.
    /// @return orderId The new order.
    function open() external returns (uint256 orderId) {
        orderId = ++orderCount;
        uint256 caseId = POLICY.createCase();
        orders[orderId] = Order(caseId, Stage.Opened);
        emit Advanced(orderId, Stage.Opened, msg.sender);
        POLICY.nominate(caseId, Roles.PROCESS, Roles.BUYER, msg.sender);
    }

    /// @notice The task "Place order".
    /// @param orderId The order.
    function place(uint256 orderId) external {
        _perform(orderId, TaskKeys.PLACE_ORDER, Stage.Opened, Stage.Placed);
    }

    /// @notice The task "Ship goods".
    /// @param orderId The order.
    function ship(uint256 orderId) external {
        _perform(orderId, TaskKeys.SHIP_GOODS, Stage.Placed, Stage.Shipped);
    }

    /// @notice The task "Confirm receipt".
    /// @param orderId The order.
    function confirm(uint256 orderId) external {
        _perform(orderId, TaskKeys.CONFIRM_RECEIPT, Stage.Shipped, Stage.Confirmed);
    }

    function _perform(uint256 orderId, bytes32 task, Stage from, Stage to) private {
        Order storage order = orders[orderId];
        if (order.stage != from) revert WrongStage(order.stage);
        if (!POLICY.canPerformTask(order.caseId, task, msg.sender)) revert NotPerformer(task);
        order.stage = to;
        emit Advanced(orderId, to, msg.sender);
    }
}
