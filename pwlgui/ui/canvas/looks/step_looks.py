"""The look of one step of a method, on the network or on its residual graph."""

from dataclasses import replace

import numpy as np

from pwlgui.analysis.stepping.replay import Replay
from pwlgui.analysis.stepping.residual_view import residual_arcs
from pwlgui.analysis.tier_text import at_cost
from pwlgui.model.network import Network
from pwlgui.model.solution import Solution
from pwlgui.model.text import tr
from pwlgui.model.values import columns
from pwlgui.model.values.decimals import Rows
from pwlgui.model.values.numbers import brief
from pwlgui.ui.canvas.looks.look import Look, Stroke, closed_stroke, supply_text
from pwlgui.ui.canvas.looks.network_looks import Display, solved, with_prices


def _move_strokes() -> tuple[Stroke, Stroke]:
    return (
        Stroke("gain", tr("forward: flow rises"), strong=True),
        Stroke("loss", tr("backward: flow falls"), dashed=True, strong=True),
    )


def _moves(replay: Replay, position: int) -> tuple[Rows, Rows]:
    """The arcs of the step that led to `position`: those used forward, and those used backward."""
    moves = replay.moves_at(position)
    forward = [row for row, is_forward in moves if is_forward]
    backward = [row for row, is_forward in moves if not is_forward]
    return np.array(forward, np.int64), np.array(backward, np.int64)


def _with_proof(look: Look, replay: Replay, position: int) -> Look:
    return with_prices(look, replay.solution) if position == replay.end else look


def step_on_network(network: Network, replay: Replay, position: int) -> tuple[Network, Look]:
    """The flows after that step."""
    flows = replay.flows_at(position)
    so_far = Solution(network, "optimal", replay.method, flow_column=flows)
    look = solved(so_far, Display(), signed=True)
    stroke_of = np.where(network.shut_arcs, 0, np.where(flows.floats != 0, 2, 1))
    forward, backward = _moves(replay, position)
    stroke_of[forward], stroke_of[backward] = 3, 4
    resting = Stroke("idle", tr("idle"), faint=True), Stroke("arc", tr("has flow"))
    return network, replace(
        _with_proof(look, replay, position),
        strokes=(closed_stroke(network), *resting, *_move_strokes()),
        stroke_of=stroke_of,
        width=np.where(stroke_of >= 3, np.maximum(look.width, 4), look.width),
    )


def step_on_residual(network: Network, replay: Replay, position: int) -> tuple[Network, Look]:
    """G(f) before that step, where its path or cycle was found; at the end, of the final flow."""
    residual = residual_arcs(network, replay.flows_at(max(0, position - 1)))
    arcs, along = columns.take(network.arcs, residual.arc), residual.forward
    arcs = replace(
        arcs,
        tail=np.where(along, arcs.tail, arcs.head),
        head=np.where(along, arcs.head, arcs.tail),
        bend=np.full_like(arcs.bend, np.nan),
        label=np.full_like(arcs.label, np.nan),
    )
    forward, backward = _moves(replay, position)
    used = np.where(along, np.isin(residual.arc, forward), np.isin(residual.arc, backward))

    def label(row: int) -> str:
        room = (
            "" if residual.unlimited[row] else tr("up to {limit}", limit=brief(residual.room[row]))
        )
        return at_cost(room, brief(residual.unit_cost[row]))

    resting = Stroke("arc", tr("forward")), Stroke("arc", tr("backward"), dashed=True)
    look = Look(
        (*resting, *_move_strokes()),
        ~along + 2 * used.astype(np.int64),
        np.where(used, 4.0, 1.5),
        label,
        supply_text(network),
        (tr("Label: room at cost per unit"),),
    )
    return replace(network, arcs=arcs), _with_proof(look, replay, position)
