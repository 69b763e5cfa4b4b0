// SPDX-License-Identifier: GPL-2.0-or-later

// The MEX function wiretap_solve, on the C interface that MATLAB and Octave share: that of R2017b,
// with real and imaginary parts apart.

#include "wiretap-batch.h"

#include <algorithm>
#include <dlfcn.h>
#include <mex.h>
#include <stdexcept>

using namespace ns3::wiretap::batch;

namespace
{

/// @return what one of the host's functions makes of an array; the host frees it after the call
const mxArray*
Apply(const char* function, const mxArray* array)
{
    auto* input = const_cast<mxArray*>(array);
    mxArray* output = nullptr;
    mexCallMATLAB(1, &output, 1, &input, function);
    return output;
}

bool
IsVector(const mxArray* array)
{
    return mxGetNumberOfDimensions(array) == 2 && std::min(mxGetM(array), mxGetN(array)) <= 1;
}

Value
ToArray(const mxArray* array)
{
    array = mxIsSparse(array) ? Apply("full", array) : array;
    array = mxIsDouble(array) ? array : Apply("double", array);
    Value value;
    const mwSize* lengths = mxGetDimensions(array);
    value.shape.assign(lengths, lengths + mxGetNumberOfDimensions(array));
    value.numbers.resize(mxGetNumberOfElements(array));
    const double* real = mxGetPr(array);
    const double* imaginary = mxIsComplex(array) ? mxGetPi(array) : nullptr;
    for (size_t i = 0; i < value.numbers.size(); ++i)
    {
        value.numbers[i] = {real[i], imaginary ? imaginary[i] : 0};
    }
    return value;
}

Value
ToValue(const std::string& name, const mxArray* array)
{
    if (!array || mxIsNumeric(array))
    {
        // MATLAB has no array in a cell that was never set.
        return ToArray(array ? array : mxCreateDoubleMatrix(0, 0, mxREAL));
    }
    array = mxIsClass(array, "string") ? Apply("char", array) : array;
    Value value;
    if (mxIsLogicalScalar(array))
    {
        value.kind = Value::Kind::FLAG;
        value.flag = mxIsLogicalScalarTrue(array);
    }
    else if (mxIsChar(array) && IsVector(array))
    {
        value.kind = Value::Kind::TEXT;
        char* text = mxArrayToString(array);
        value.text = text ? text : "";
        mxFree(text);
    }
    else if (mxIsCell(array) && IsVector(array))
    {
        value.kind = Value::Kind::LIST;
        for (size_t i = 0; i < mxGetNumberOfElements(array); ++i)
        {
            value.items.push_back(ToValue(name, mxGetCell(array, i)));
        }
    }
    else
    {
        throw std::invalid_argument(name + " has an array of the class " + mxGetClassName(array) +
                                    "; give numbers, true or false, a word, or one row of cells");
    }
    return value;
}

Values
ReadArguments(int count, const mxArray* arguments[])
{
    const std::string usage = "call r = wiretap_solve(bob, eve, 'power', P, NAME, VALUE, ...)";
    if (count < 2 || count % 2 != 0)
    {
        throw std::invalid_argument("an argument is missing; " + usage);
    }
    Values values;
    values["bob"] = ToValue("bob", arguments[0]);
    values["eve"] = ToValue("eve", arguments[1]);
    for (int i = 2; i < count; i += 2)
    {
        const std::string position = "argument " + std::to_string(i + 1);
        const std::string name = ToValue(position, arguments[i]).text;
        if (name.empty())
        {
            throw std::invalid_argument(position + " is not a name; " + usage);
        }
        if (!values.emplace(name, ToValue(name, arguments[i + 1])).second)
        {
            throw std::invalid_argument(name + " is given twice; give it once");
        }
    }
    return values;
}

mxArray*
FromOutput(const Output& output)
{
    std::vector<mwSize> lengths(output.shape.begin(), output.shape.end());
    lengths.resize(std::max<size_t>(lengths.size(), 2), 1);
    const std::vector<double>& numbers = output.numbers;
    if (output.kind == Output::Kind::FLAG)
    {
        mxArray* flags = mxCreateLogicalArray(lengths.size(), lengths.data());
        std::copy(numbers.begin(), numbers.end(), mxGetLogicals(flags));
        return flags;
    }
    const bool isComplex = output.kind == Output::Kind::COMPLEX;
    mxArray* array = mxCreateNumericArray(lengths.size(),
                                          lengths.data(),
                                          mxDOUBLE_CLASS,
                                          isComplex ? mxCOMPLEX : mxREAL);
    double* parts[] = {mxGetPr(array), isComplex ? mxGetPi(array) : nullptr};
    for (size_t i = 0; i < numbers.size(); ++i)
    {
        (isComplex ? parts[i % 2][i / 2] : parts[0][i]) = numbers[i];
    }
    return array;
}

/// Lets the host see a Ctrl-C, which it does before any statement, and answers by throwing.
void
Poll()
{
    try
    {
        mexEvalString("if 0, end");
    }
    catch (...)
    {
        // A case may still be running, so its code must stay. mexLock() does not hold at the exit.
        if (Dl_info self; dladdr(reinterpret_cast<void*>(&Poll), &self) != 0)
        {
            dlopen(self.dli_fname, RTLD_LAZY | RTLD_NODELETE);
        }
        throw;
    }
}

} // namespace

void
mexFunction(int resultCount, mxArray* results[], int argumentCount, const mxArray* arguments[])
{
    if (resultCount > 1)
    {
        mexErrMsgIdAndTxt("wiretap:badInput", "there is one result, a structure; ask for one");
    }
    Answer answer;
    try
    {
        answer = Solve(Language::MATLAB, ReadArguments(argumentCount, arguments), Poll);
    }
    catch (const std::invalid_argument& error)
    {
        mexErrMsgIdAndTxt("wiretap:badInput", "%s", error.what());
    }
    for (const std::string& warning : answer.warnings)
    {
        mexWarnMsgIdAndTxt("wiretap:doubt", "%s", warning.c_str());
    }
    results[0] = mxCreateStructMatrix(1, 1, 0, nullptr);
    for (const Output& output : answer.outputs)
    {
        const int field = mxAddField(results[0], output.name.c_str());
        mxSetFieldByNumber(results[0], 0, field, FromOutput(output));
    }
}
