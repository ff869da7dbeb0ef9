"""Elastic–perfectly plastic Mohr–Coulomb soil with reduced strength.

The out-of-plane stress is taken to be the intermediate one, as it is at collapse in plane strain.

Non-associated flow is solved as a series of associated problems, which are convex: the cone gets
the slope sin ψ, and the rest of the friction becomes a cohesion that follows the mean stress.
"""

from __future__ import annotations

from enum import IntEnum

import numpy as np

from ...arrays import Array
from ...notice import sin, tan
from ..model import Model
from .mesh import Mesh

# The tangent is blended with this much of the elastic one, which keeps it positive definite.
_ELASTIC_SHARE = 1e-4


class Flow(IntEnum):
    """The last two bracket the first, from above and from below."""

    AS_GIVEN = 0
    ASSOCIATED = 1
    DAVIS = 2


class Soil:
    """Properties for each element, shaped to broadcast over its Gauss points."""

    def __init__(self, model: Model, mesh: Mesh, flow: Flow) -> None:
        young, poisson, psi = (
            model.property_of(name)[mesh.layer, None] for name in ("young", "poisson", "psi")
        )
        x, (c, phi) = mesh.nodes[mesh.elements, 0].mean(axis=1), np.zeros((2, *psi.shape))
        for number, layer in enumerate(model.layers):
            inside = mesh.layer == number
            c[inside, 0], phi[inside, 0] = layer.strength_at(x[inside])
        self.shear = young / (2 * (1 + poisson))
        self.bulk = self.shear / (1 - 2 * poisson)
        self.elastic = np.stack([self.bulk, self.shear, self.shear], axis=-1)
        self._c, self._tan_phi, self._flow = c, tan(phi), flow
        dilates_less = (psi < phi) & (flow != Flow.ASSOCIATED)
        self._sin_psi = np.where(dilates_less, sin(psi), 1.0)
        self.is_lagged = bool(dilates_less.any()) and flow == Flow.AS_GIVEN

    def respond(self, trial: Array, factor: float, mean_stress: Array) -> Response:
        """c and tan φ are divided by `factor`; ψ stays until the reduced φ falls to it."""
        c, tan_phi = self._c / factor, self._tan_phi / factor
        cos_phi = 1 / np.hypot(1, tan_phi)
        sin_phi = tan_phi * cos_phi
        sin_psi = np.minimum(self._sin_psi, sin_phi)
        if self._flow == Flow.DAVIS:
            davis = cos_phi * np.sqrt(1 - sin_psi**2) / (1 - sin_phi * sin_psi)
            scale = davis / np.hypot(1, davis * tan_phi)
            return Response(trial, c * scale, tan_phi * scale, self)
        strength = np.maximum(c * cos_phi - mean_stress * (sin_phi - sin_psi), 0)
        return Response(trial, strength, sin_psi, self)


class Response:
    """A trial stress returned to the cone radius + friction·mean ≤ strength."""

    def __init__(self, trial: Array, strength: Array, friction: Array, soil: Soil) -> None:
        self._trial, self._friction, self._soil = trial, friction, soil
        mean, self._radius = (
            trial[..., 0],
            np.maximum(np.hypot(trial[..., 1], trial[..., 2]), 1e-12),
        )
        self._hardness = soil.shear + soil.bulk * friction**2
        self.plastic_shear = (
            np.maximum(self._radius + friction * mean - strength, 0) / self._hardness
        )
        radius = self._radius - soil.shear * self.plastic_shear
        self._at_apex = radius < 0
        self._shrink = np.maximum(radius, 0) / self._radius
        self.stress = trial * self._shrink[..., None]
        returned = mean - soil.bulk * friction * self.plastic_shear
        self.stress[..., 0] = np.where(
            self._at_apex, strength / np.maximum(friction, 1e-9), returned
        )

    def tangent(self) -> Array:
        bulk, shear = self._soil.bulk, self._soil.shear
        direction = self._trial / self._radius[..., None]
        direction[..., 0] = 0
        normal = direction * shear[..., None]
        normal[..., 0] = bulk * self._friction
        kept = (1 - _ELASTIC_SHARE) * ~self._at_apex
        tangent = _outer(direction, kept * shear * (1 - self._shrink))
        tangent -= _outer(normal, kept * (self.plastic_shear > 0) / self._hardness)
        tangent[..., 0, 0] += bulk * (kept + _ELASTIC_SHARE)
        for axis in (1, 2):
            tangent[..., axis, axis] += shear * (kept * self._shrink + _ELASTIC_SHARE)
        return tangent


def _outer(vectors: Array, factor: Array) -> Array:
    return np.asarray((vectors * factor[..., None])[..., :, None] * vectors[..., None, :])
