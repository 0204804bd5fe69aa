"""What kind of object a caller has given. Neither NumPy nor SymPy is imported to find out."""

import os


def is_sympy(value: object) -> bool:
    return any(kind.__module__.partition(".")[0] == "sympy" for kind in type(value).__mro__)


def is_array(value: object) -> bool:
    return (
        isinstance(value, list | tuple) or hasattr(value, "__array__") or (is_sympy(value) and hasattr(value, "tolist"))
    )


def is_list_of_forms(value: object) -> bool:
    """Whether a list is plainly no vector of numbers."""

    def is_form(item: object) -> bool:
        is_polynomial = is_sympy(item) and bool(getattr(item, "free_symbols", True))
        return (
            is_polynomial or isinstance(item, os.PathLike) or (isinstance(item, str) and "^" in item.replace("*", "^"))
        )

    return isinstance(value, list | tuple) and any(map(is_form, value))
