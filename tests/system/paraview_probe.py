"""Run by pvbatch: prints, as JSON, what ParaView finds in an XDMF file at each of its steps."""
import json
import sys

from paraview import servermanager, simple


def describe(data, name, blocks):
    if data.IsA("vtkMultiBlockDataSet"):
        for i in range(data.GetNumberOfBlocks()):
            describe(data.GetBlock(i), data.GetMetaData(i).Get(data.NAME()), blocks)
        return blocks
    fields = data.GetPointData()
    blocks[name] = {
        "points": data.GetNumberOfPoints(), "cells": data.GetNumberOfCells(), "bounds": data.GetBounds(),
        **{fields.GetArrayName(i): fields.GetArray(i).GetRange() for i in range(fields.GetNumberOfArrays())}}
    return blocks


# Xdmf3ReaderS would drop the names of the blocks.
reader = simple.Xdmf3ReaderT(FileName=[sys.argv[1]])
steps = []
for time in list(reader.TimestepValues) or [0]:
    reader.UpdatePipeline(time)
    steps.append([time, describe(servermanager.Fetch(reader), None, {})])
print("FOUND", json.dumps(steps))
