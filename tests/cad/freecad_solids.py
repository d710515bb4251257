"""Run by FreeCAD: makes a solid of each DXF named in the environment, and prints what it finds."""

import json
import os

import FreeCAD
import Import
import Part


def solid_of(path, revolve):
    document = FreeCAD.newDocument()
    Import.readDXF(path, document.Name)
    edges = [edge for item in document.Objects for edge in item.Shape.Edges]
    FreeCAD.closeDocument(document.Name)
    wires = [Part.Wire(loop) for loop in Part.sortEdges(edges)]
    face = Part.makeFace(wires, "Part::FaceMakerBullseye")
    if revolve:
        return wires, face.revolve(FreeCAD.Vector(), FreeCAD.Vector(1, 0, 0), 360)
    return wires, face.extrude(FreeCAD.Vector(0, 0, 10))


for path, revolve in json.loads(os.environ["PARTS"]):
    wires, solid = solid_of(path, revolve)
    found = {"valid": solid.isValid() and all(wire.isClosed() for wire in wires)}
    print(
        "SOLID",
        json.dumps(found | {"solids": len(solid.Solids), "volume": solid.Volume}),
        flush=True,
    )
