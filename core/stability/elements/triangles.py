"""Plane-strain six-node triangles: strains, loads and the stiffness matrix.

Strain is (εx + εy, εx − εy, γxy) and stress ((σx + σy)/2, (σx − σy)/2, τxy), tension positive.
In these terms Mohr's circle is a plain circle. Gauss-point arrays are (elements, 3, ...).
"""

from __future__ import annotations

from typing import Any, Callable

import numpy as np

from ...arrays import Array, cross
from ..model import Model, along
from .mesh import Mesh

_GAUSS = np.full((3, 3), 1 / 6) + np.eye(3) / 2  # area coordinates
_NEXT = [1, 2, 0]
_SHAPES = np.hstack([_GAUSS * (2 * _GAUSS - 1), 4 * _GAUSS * _GAUSS[:, _NEXT]])


class Elements:
    """The floor is fixed and the sides are on rollers. Vectors hold the free displacements."""

    def __init__(self, model: Model, mesh: Mesh) -> None:
        corners = mesh.nodes[mesh.elements[:, :3]]
        twice_area = cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
        opposite = corners[:, [2, 0, 1]] - corners[:, _NEXT]
        slope = (opposite[..., ::-1] * [-1, 1] / twice_area[:, None, None])[:, None]
        at = _GAUSS[None, :, :, None]
        gradient = np.concatenate(
            [(4 * at - 1) * slope, 4 * (at * slope[:, :, _NEXT] + at[:, :, _NEXT] * slope)], axis=2
        )
        operator = np.stack([gradient, gradient * [1, -1], gradient[..., ::-1]], axis=2)
        self._operator = operator.reshape(-1, 9, 12)
        self._weighted = np.ascontiguousarray(
            (self._operator * twice_area[:, None, None] / 6).transpose(0, 2, 1)
        )
        self.volume = twice_area[:, None] / 6
        self._mesh = mesh
        self._set_numbers(_number_freedoms(model, mesh))
        # Numbering the freedoms in the order of elimination saves finding it at every iteration.
        order = self._factorise(
            np.broadcast_to(np.eye(3), (len(corners), 3, 3, 3)), "MMD_AT_PLUS_A"
        ).perm_c
        self._set_numbers(np.append(order, -1)[self._number])
        self.node_size = np.sqrt(self._gather(np.repeat(self.volume, 12, axis=1)))
        self.load = self._gather(
            _SHAPES.T @ (_body_force(model, mesh, _GAUSS @ corners) * self.volume[..., None])
            + _surcharge(model, corners)
        )

    def strain(self, displacement: Array) -> Array:
        local = np.append(displacement, 0)[self._freedoms]
        return np.asarray(np.einsum("eij,ej->ei", self._operator, local).reshape(-1, 3, 3))

    def forces(self, stress: Array) -> Array:
        return self._gather(np.einsum("eij,ej->ei", self._weighted, stress.reshape(-1, 9)))

    def solver(self, tangent: Array) -> Callable[[Array], Array]:
        """Factorises the stiffness for symmetric tangents of shape (elements, 3, 3, 3)."""
        return self._factorise(tangent, "NATURAL").solve

    def at_nodes(self, displacement: Array) -> Array:
        return np.asarray(np.append(displacement, 0)[self._number])

    def _set_numbers(self, number: Array) -> None:
        self._number, self.count = number, int(number.max()) + 1
        # Fixed freedoms share one spare place, at the end.
        self._freedoms = (
            np.where(number < 0, self.count, number)[self._mesh.elements]
            .reshape(-1, 12)
            .astype(np.int64)
        )
        row, column = self._freedoms[:, :, None], self._freedoms[:, None, :]
        keys = np.where(
            np.maximum(row, column) < self.count, column * self.count + row, self.count**2
        )
        entries, self._places = np.unique(keys.ravel(), return_inverse=True)
        columns, rows = np.divmod(entries[:-1], self.count)
        self._pattern = (
            rows.astype(np.intc),
            np.searchsorted(columns, np.arange(self.count + 1)).astype(np.intc),
        )

    def _factorise(self, tangent: Array, ordering: str) -> Any:
        from scipy.sparse import csc_matrix
        from scipy.sparse.linalg import splu

        local = self._weighted @ (tangent @ self._operator.reshape(-1, 3, 3, 12)).reshape(-1, 9, 12)
        matrix = csc_matrix((np.bincount(self._places, local.ravel())[:-1], *self._pattern))
        return splu(matrix, ordering, diag_pivot_thresh=0, options={"SymmetricMode": True})

    def _gather(self, local: Array) -> Array:
        return np.bincount(self._freedoms.ravel(), local.ravel(), self.count + 1)[:-1]


def _body_force(model: Model, mesh: Mesh, points: Array) -> Array:
    """Weight, inertia towards −x, and seepage. In effective stress, ponded water needs no more."""
    x, y = points[..., 0], points[..., 1]
    dry = model.property_of("gamma")
    wet = np.array([layer.gamma_sat or layer.gamma for layer in model.layers])
    gamma = np.where(y < model.water_at(x), wet[mesh.layer, None], dry[mesh.layer, None])
    step = 1e-4
    seepage = [
        (model.pore_pressure(x - dx, y - dy) - model.pore_pressure(x + dx, y + dy)) / (2 * step)
        for dx, dy in ((step, 0), (0, step))
    ]
    return np.stack([seepage[0] - model.kh * gamma, seepage[1] - gamma], axis=-1)


def _surcharge(model: Model, corners: Array) -> Array:
    """The loads on the nodes of the sides that lie on the ground, shape (elements, 6, 2)."""
    forces = np.zeros((len(corners), 6, 2))
    for side, following in enumerate(_NEXT if model.loads else []):
        start, end = corners[:, side], corners[:, following]
        x, y = ((start + end) / 2).T
        # Going anticlockwise, a side on the ground runs to the left.
        span = end[:, 0] - start[:, 0]
        on = np.flatnonzero((span < -1e-9) & (np.abs(along(model.ground, x) - y) < 1e-4))
        for x1, x2, q in model.loads:
            t = np.clip((np.array([[x2], [x1]]) - start[on, 0]) / span[on], 0, 1)
            # The integrals of the side's three shape functions.
            cubic = 2 * t**3 / 3
            shares = t - 1.5 * t**2 + cubic, cubic - t**2 / 2, 2 * (t**2 - cubic)
            for node, share in zip((side, following, side + 3), shares):
                forces[on, node, 1] += q * span[on] * (share[1] - share[0])
    return forces


def _number_freedoms(model: Model, mesh: Mesh) -> Array:
    """Shape (nodes, 2), with −1 where fixed."""
    x, y = mesh.nodes.T
    on_floor = y < model.base_y + 1e-5
    fixed = np.column_stack(
        [on_floor | (x < model.x[0] + 1e-5) | (x > model.x[-1] - 1e-5), on_floor]
    )
    return np.where(fixed, -1, np.cumsum(~fixed).reshape(-1, 2) - 1)
