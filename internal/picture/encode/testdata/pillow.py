"""Prints, as a line of JSON for each file, the mip levels that Pillow reads from it."""
import json
import struct
import sys

from PIL import Image


def reading(slices):
    first = slices[0]
    if first.mode.startswith("I"):
        samples = [v / 65535 for v in first.getdata()]
    else:
        samples = [v / 255 for image in slices for v in image.tobytes()]
    return {"Width": first.width, "Rows": first.height * len(slices),
            "Channels": len(first.getbands()), "Samples": samples}


def block_levels(image, data):
    """Pillow opens only a DDS file's first picture, so the others go straight to its decoder."""
    decoder, _, at, args = image.tile[0]
    at = 148 if data[84:88] == b"DX10" else 128
    depth, count = struct.unpack_from("<II", data, 24)
    block = 8 if data[84:88] in (b"DXT1", b"ATI1") else 16
    for level in range(count):
        width, height, slices = (max(n >> level, 1) for n in (*image.size, depth))
        size = (width + 3) // 4 * ((height + 3) // 4) * block
        yield reading([Image.frombytes(image.mode, (width, height), data[start:start + size], decoder, args)
                       for start in range(at, at + slices * size, size)])
        at += slices * size
    assert at == len(data)


for path in sys.argv[1:]:
    with Image.open(path) as image, open(path, "rb") as file:
        blocks = image.tile[0][0] == "bcn"
        print(json.dumps(list(block_levels(image, file.read())) if blocks else [reading([image])]))
