"""Prints a value of MEMOIR_EMBEDDING_MODEL that runs the multilingual model of docs/languages.md.

That is the model's name, if the hub serves its ONNX file. Some mirrors have only the safetensors weights. An ONNX
graph is then built from those, in the folder given as the argument, and the folder is printed.
"""

import json
import math
import shutil
import sys
from pathlib import Path
from typing import Any

import numpy as np
import onnx
from huggingface_hub import get_hf_file_metadata, hf_hub_download, hf_hub_url
from huggingface_hub.errors import HfHubHTTPError
from numpy.typing import NDArray
from onnx import TensorProto, helper, numpy_helper
from safetensors.numpy import load_file

MODEL = "sentence-transformers/paraphrase-multilingual-MiniLM-L12-v2"
SETTINGS = ("config.json", "tokenizer.json", "sentence_bert_config.json", "1_Pooling/config.json")


class BertGraph:
    """A BERT encoder for one text without padding, which is how Memoir runs a model."""

    def __init__(self, config: dict[str, Any], weights: dict[str, NDArray[Any]]) -> None:
        self.config = config
        self.weights = weights
        self.nodes: list[onnx.NodeProto] = []
        self.constants: list[TensorProto] = []

    def build(self) -> onnx.ModelProto:
        states = self.embeddings()
        for number in range(self.config["num_hidden_layers"]):
            states = self.layer(states, f"encoder.layer.{number}")
        self.nodes.append(helper.make_node("Identity", [states], ["last_hidden_state"]))
        ids = helper.make_tensor_value_info("input_ids", TensorProto.INT64, [1, "tokens"])
        shape: list[int | str] = [1, "tokens", self.config["hidden_size"]]
        output = helper.make_tensor_value_info("last_hidden_state", TensorProto.FLOAT, shape)
        graph = helper.make_graph(self.nodes, "bert", [ids], [output], self.constants)
        return helper.make_model(graph, opset_imports=[helper.make_opsetid("", 20)], ir_version=9)

    def embeddings(self) -> str:
        words = self.op("Gather", self.weights["embeddings.word_embeddings.weight"], "input_ids")
        places = self.weights["embeddings.position_embeddings.weight"]
        first_type = self.weights["embeddings.token_type_embeddings.weight"][0]
        length = self.op("Shape", "input_ids", start=1)
        used = self.op("Slice", places + first_type, np.array([0], np.int64), length)
        return self.normalised(self.op("Add", words, used), "embeddings")

    def layer(self, states: str, name: str) -> str:
        attended = self.dense(self.attention(states, f"{name}.attention.self"), f"{name}.attention.output.dense")
        states = self.normalised(self.op("Add", states, attended), f"{name}.attention.output")
        wide = self.op("Gelu", self.dense(states, f"{name}.intermediate.dense"))
        return self.normalised(self.op("Add", states, self.dense(wide, f"{name}.output.dense")), f"{name}.output")

    def attention(self, states: str, name: str) -> str:
        heads = self.config["num_attention_heads"]
        size = self.config["hidden_size"] // heads

        def by_head(part: str, order: list[int]) -> str:
            split = self.op("Reshape", self.dense(states, f"{name}.{part}"), np.array([1, -1, heads, size], np.int64))
            return self.op("Transpose", split, perm=order)

        scores = self.op("MatMul", by_head("query", [0, 2, 1, 3]), by_head("key", [0, 2, 3, 1]))
        shares = self.op("Softmax", self.op("Div", scores, np.array(math.sqrt(size), np.float32)))
        mixed = self.op("Transpose", self.op("MatMul", shares, by_head("value", [0, 2, 1, 3])), perm=[0, 2, 1, 3])
        return self.op("Reshape", mixed, np.array([1, -1, heads * size], np.int64))

    def dense(self, states: str, name: str) -> str:
        return self.op("Add", self.op("MatMul", states, self.weights[f"{name}.weight"].T), self.weights[f"{name}.bias"])

    def normalised(self, states: str, name: str) -> str:
        scale, bias = (self.weights[f"{name}.LayerNorm.{part}"] for part in ("weight", "bias"))
        return self.op("LayerNormalization", states, scale, bias, epsilon=self.config["layer_norm_eps"])

    def op(self, kind: str, *inputs: str | NDArray[Any], **attributes: Any) -> str:
        """Adds a node, whose inputs are earlier outputs or constants, and returns the name of its output."""
        names = [each if isinstance(each, str) else self.constant(each) for each in inputs]
        output = f"node{len(self.nodes)}"
        self.nodes.append(helper.make_node(kind, names, [output], **attributes))
        return output

    def constant(self, value: NDArray[Any]) -> str:
        name = f"constant{len(self.constants)}"
        self.constants.append(numpy_helper.from_array(value, name))
        return name


def hub_serves_onnx() -> bool:
    try:
        get_hf_file_metadata(hf_hub_url(MODEL, "onnx/model.onnx"))
    except HfHubHTTPError as error:
        if error.response.status_code not in (403, 404):
            raise
        return False
    return True


def export(folder: Path) -> None:
    for name in SETTINGS:
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(hf_hub_download(MODEL, name), folder / name)
    config = json.loads((folder / "config.json").read_text(encoding="utf-8"))
    graph = BertGraph(config, load_file(hf_hub_download(MODEL, "model.safetensors")))
    onnx.save(graph.build(), folder / "model.onnx")


if __name__ == "__main__":
    if hub_serves_onnx():
        print(MODEL)
    else:
        target = Path(sys.argv[1]).resolve()
        export(target)
        print(target)
