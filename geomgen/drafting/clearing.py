"""Thin straight lines, arcs of construction and hatches are broken where lettering lies on them."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import shapely

from geomgen.drafting.entities import Entity, Hatch, Stroke, Text, exploded
from geomgen.drafting.obstacles import polygons, shapes_of
from geomgen.drafting.pens import Layer
from geomgen.geometry.chain import Chain
from geomgen.geometry.plane import from_xy, to_xy

_GIVING_WAY = {Layer.CONSTRUCTION, Layer.CENTRE, Layer.LINKS, Layer.HATCH}
_MARGIN = 0.35  # mm
_SHORTEST = 0.3  # mm
_ON = 0.005  # mm that the ends of a broken arc may be off it


def cleared(entities: Sequence[Entity]) -> list[Entity]:
    texts = [entity for entity in exploded(list(entities)) if isinstance(entity, Text)]
    places = [index for index, entity in enumerate(entities) if _gives_way(entity)]
    if not (texts and places):
        return list(entities)
    boxes = polygons(np.array([text.trace(_MARGIN) for text in texts]))
    shapes, owners = shapes_of(exploded([entities[index] for index in places]))
    touched, box = shapely.STRtree(boxes).query(shapes, predicate="intersects")
    pieces: dict[int, list[Entity]] = {}
    for owner in np.unique(owners[touched]):
        entity = entities[places[owner]]
        assert isinstance(entity, Stroke | Hatch)
        lettering = shapely.union_all(boxes[np.unique(box[owners[touched] == owner])])
        pieces[places[owner]] = _outside(entity, lettering)
    return [piece for index, entity in enumerate(entities) for piece in pieces.get(index, [entity])]


def _gives_way(entity: Entity) -> bool:
    if isinstance(entity, Stroke):
        is_thin = entity.layer in _GIVING_WAY and not entity.pen.is_main
        is_arc = entity.layer is Layer.CONSTRUCTION and entity.chain.bulges.size == 1
        return is_thin and (is_arc or not entity.chain.bulges.any())
    return isinstance(entity, Hatch)


def _part_of(chain: Chain, piece: shapely.LineString) -> Chain:
    """Return a piece of a flattened chain as lines, or as the arc that it was."""
    points = from_xy(shapely.get_coordinates(piece))
    if not chain.bulges.any():
        return Chain.through(points)
    return Chain(points[[0, -1]], np.tan(chain.sweeps * shapely.length(piece) / chain.lengths / 4))


def _outside(entity: Stroke | Hatch, lettering: shapely.Geometry) -> list[Entity]:
    if isinstance(entity, Stroke):
        left = shapely.difference(shapely.LineString(to_xy(entity.chain.flattened(_ON))), lettering)
        return [
            Stroke(_part_of(entity.chain, piece), entity.pen)
            for piece in shapely.get_parts(left)
            if piece.length > _SHORTEST
        ]
    shell, *holes = (to_xy(loop) for loop in entity.loops)
    area = shapely.make_valid(shapely.Polygon(shell, holes), method="structure")
    return [
        replace(entity, loops=tuple(from_xy(np.array(r.coords)[:-1]) for r in rings))
        for piece in shapely.get_parts(shapely.difference(area, lettering))
        if piece.area > _SHORTEST**2 and (rings := shapely.get_rings(piece)).size
    ]
