"""Reading a written DXF back with ezdxf alone."""

import ezdxf
import numpy as np
from ezdxf.math import bulge_to_arc


def _points(polyline, step):
    vertices = polyline.get_points("xyb")
    points = []
    for (x, y, bulge), (x2, y2, _) in zip(vertices, [*vertices[1:], vertices[0]], strict=True):
        start, end = complex(x, y), complex(x2, y2)
        shares = np.linspace(0, 1, 2 + int(abs(end - start) * (1 + abs(bulge)) / step))[:-1]
        if abs(bulge) < 1e-9:
            points.append(start + (end - start) * shares)
        else:
            centre = complex(*bulge_to_arc((x, y), (x2, y2), bulge)[0])
            points.append(centre + (start - centre) * np.exp(4j * np.arctan(bulge) * shares))
    return np.concatenate(points)


def profile_loops(path, step=0.02):
    """Each closed polyline on PROFILE as complex points on it, at most about `step` mm apart."""
    polylines = ezdxf.readfile(path).modelspace().query('LWPOLYLINE[layer=="PROFILE"]')
    assert all(polyline.closed for polyline in polylines)
    return [_points(polyline, step) for polyline in polylines]
