"""Run by FreeCAD: makes a solid of each DXF named in the environment, and prints what it finds."""

import json
import os

import FreeCAD
import Import
import Part

Vector = FreeCAD.Vector


def wires_of(path):
    document = FreeCAD.newDocument()
    Import.readDXF(path, document.Name)
    edges = [edge for item in document.Objects for edge in item.Shape.Edges]
    FreeCAD.closeDocument(document.Name)
    wires = [Part.Wire(loop) for loop in Part.sortEdges(edges)]
    assert all(wire.isClosed() for wire in wires), path
    return wires


def plate(path):
    return Part.makeFace(wires_of(path), "Part::FaceMakerBullseye").extrude(Vector(0, 0, 10))


def flywheel(section, front):
    """The half section revolved, less the front view's holes."""
    body = Part.Face(wires_of(section)).revolve(Vector(), Vector(1, 0, 0), 360)
    body.rotate(Vector(), Vector(0, 1, 0), 90)
    reach = body.BoundBox.DiagonalLength
    for hole in sorted(wires_of(front), key=lambda wire: wire.BoundBox.DiagonalLength)[:-1]:
        hole.translate(Vector(0, 0, -reach))
        body = body.cut(Part.Face(hole).extrude(Vector(0, 0, 2 * reach)))
    return body


for paths in json.loads(os.environ["PARTS"]):
    solid = plate(*paths) if len(paths) == 1 else flywheel(*paths)
    found = {"valid": solid.isValid(), "solids": len(solid.Solids), "volume": solid.Volume}
    found["inertia"] = sum(piece.MatrixOfInertia.A33 for piece in solid.Solids)
    print("SOLID", json.dumps(found), flush=True)
