"""Making the PDF smaller, with no loss."""

import numpy as np
from pypdf import PdfWriter
from pypdf.generic import (
    ArrayObject,
    ByteStringObject,
    NameObject,
    NumberObject,
    StreamObject,
)


def shrink(pdf: PdfWriter) -> None:
    for page in pdf.pages:
        for reference in page["/Resources"].get("/XObject", {}).values():  # type: ignore[attr-defined]
            _use_a_palette(reference.get_object())


def _use_a_palette(image: StreamObject) -> None:
    """The figures have 256 colours at most, but Chromium stores three bytes a pixel."""
    if image.get("/Subtype") != "/Image" or image.get("/Filter") != "/FlateDecode":
        return
    if len(image.get_data()) != 3 * image.get("/Width", 0) * image.get("/Height", 0):
        return  # it is grey, or has its palette already
    pixels = np.frombuffer(image.get_data(), np.uint8).reshape(-1, 3)
    packed = pixels @ np.array([1 << 16, 1 << 8, 1], np.int32)
    colours = np.unique(packed)
    if len(colours) > 256:
        return
    palette = (colours[:, None] >> [16, 8, 0] & 255).astype(np.uint8).tobytes()
    image[NameObject("/ColorSpace")] = ArrayObject(
        [
            NameObject("/Indexed"),
            image["/ColorSpace"],
            NumberObject(len(colours) - 1),
            ByteStringObject(palette),
        ]
    )
    image.set_data(np.searchsorted(colours, packed).astype(np.uint8).tobytes())
