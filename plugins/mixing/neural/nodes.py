"""Building an ONNX Runtime graph."""

from typing import Any

from onnx import ModelProto, TensorProto, ValueInfoProto, helper, numpy_helper

from predictor.hooks import Array

RUNTIME = "com.microsoft"  # The domain of the runtime's own operators.
_IR_VERSION, _OPSET = 10, 21


class Builder:
    """Each method but `model` adds nodes, and gives the name of their result."""

    def __init__(self) -> None:
        self.nodes: list[Any] = []
        self.constants: list[TensorProto] = []

    def constant(self, array: Array) -> str:
        name = f"constant.{len(self.constants)}"
        self.constants.append(numpy_helper.from_array(array, name))
        return name

    def node(self, kind: str, *inputs: str, more: tuple[str, ...] = (), **attributes: Any) -> str:
        """`more` names any outputs after the first."""
        name = f"{kind}.{len(self.nodes)}"
        self.nodes.append(helper.make_node(kind, inputs, [name, *more], **attributes))
        return name

    def model(
        self, name: str, inputs: list[ValueInfoProto], outputs: list[ValueInfoProto]
    ) -> ModelProto:
        graph = helper.make_graph(self.nodes, name, inputs, outputs, self.constants)
        opsets = [helper.make_opsetid("", _OPSET), helper.make_opsetid(RUNTIME, 1)]
        return helper.make_model(graph, opset_imports=opsets, ir_version=_IR_VERSION)
