// SPDX-License-Identifier: GPL-2.0-or-later

// The module wiretap._core. Arrays pass as buffers, so one build serves every version of NumPy.

#include "wiretap-batch.h"

#include <pybind11/pybind11.h>

namespace py = pybind11;
using namespace ns3::wiretap::batch;

namespace
{

/// @param object a bool, a str, a list, or a complex128 array in C order
Value
ToValue(const py::handle& object)
{
    Value value;
    if (py::isinstance<py::bool_>(object))
    {
        value.kind = Value::Kind::FLAG;
        value.flag = object.cast<bool>();
    }
    else if (py::isinstance<py::str>(object))
    {
        value.kind = Value::Kind::TEXT;
        value.text = py::str(object);
    }
    else if (py::isinstance<py::list>(object))
    {
        value.kind = Value::Kind::LIST;
        for (const py::handle item : object)
        {
            value.items.push_back(ToValue(item));
        }
    }
    else
    {
        const py::buffer_info array = object.cast<py::buffer>().request();
        if (array.format != "Zd" || !PyBuffer_IsContiguous(array.view(), 'C'))
        {
            throw py::type_error("an array is not complex128 in C order; call wiretap.solve");
        }
        value.shape.assign(array.shape.rbegin(), array.shape.rend());
        const auto* numbers = static_cast<const std::complex<double>*>(array.ptr);
        value.numbers.assign(numbers, numbers + array.size);
    }
    return value;
}

/// @return the name, NumPy's type, the shape, and a buffer of doubles that owns them
py::tuple
FromOutput(Output output)
{
    py::list shape;
    for (const size_t length : output.shape)
    {
        shape.insert(0, length);
    }
    const char* type = output.kind == Output::Kind::COMPLEX ? "complex128"
                       : output.kind == Output::Kind::COUNT ? "int64"
                       : output.kind == Output::Kind::FLAG  ? "bool"
                                                            : "float64";
    const py::str name(output.name);
    return py::make_tuple(name, type, shape, std::move(output));
}

/// Runs Python's signal handlers, and passes on what they raise.
void
CheckSignals()
{
    const py::gil_scoped_acquire gil;
    if (PyErr_CheckSignals() != 0)
    {
        throw py::error_already_set();
    }
}

py::tuple
SolveAll(const py::dict& arguments)
{
    Values values;
    for (const auto& [name, object] : arguments)
    {
        values.emplace(py::str(name), ToValue(object));
    }
    Answer answer;
    {
        const py::gil_scoped_release others;
        answer = Solve(Language::PYTHON, std::move(values), CheckSignals);
    }
    py::list outputs;
    for (Output& output : answer.outputs)
    {
        outputs.append(FromOutput(std::move(output)));
    }
    py::list warnings;
    for (const std::string& warning : answer.warnings)
    {
        warnings.append(warning);
    }
    return py::make_tuple(outputs, warnings);
}

} // namespace

PYBIND11_MODULE(_core, module)
{
    module.attr("VERSION") = WIRETAP_VERSION;
    py::class_<Output>(module, "_Numbers", py::buffer_protocol()).def_buffer([](Output& output) {
        return py::buffer_info(output.numbers.data(), output.numbers.size());
    });
    module.def("solve", SolveAll, py::arg("arguments"));
}
