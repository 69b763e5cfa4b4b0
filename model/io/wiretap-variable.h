// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_VARIABLE_H
#define WIRETAP_VARIABLE_H

#include "wiretap-matrix-formats.h"

#include <memory>

namespace ns3::wiretap::io
{

/// A part of a file that holds several arrays. The file itself is a structure.
struct Variable
{
    /// What a variable is.
    enum class Kind
    {
        ARRAY,     ///< Numbers
        STRUCTURE, ///< Named fields for each element; also an HDF5 group
        CELL,      ///< A variable for each element
        SPARSE,    ///< Numbers that cannot be read
        OBJECT,    ///< Of a class that may hide numbers
        OTHER,     ///< No channel, such as text or a function
    };

    virtual ~Variable() = default;

    /**
     * @param element of a cell or a structure, counted from 0 down the columns
     * @param field of a structure
     * @return what is there, or null
     */
    virtual std::unique_ptr<Variable> Open(uint64_t element, const std::string& field) const;

    /// Reads an array. Nothing else of the file may be used afterwards.
    virtual Reading Read(const Axes& axes) const;

    Kind kind{Kind::OTHER};          ///< What it is
    Sizes sizes;                     ///< None for a single element
    bool isComplex{false};           ///< Of an array
    std::vector<std::string> fields; ///< Of a structure
};

/// @return what an object of this MATLAB class counts as
Variable::Kind ClassifyObject(const std::string& className);

/// How names are written.
enum class Syntax
{
    MATLAB, ///< link(2).users{1,3}.H
    PATH,   ///< link/H, which the file opens as one field
};

/// Reads the array of this name; if that is empty, the only one that could be a channel.
Reading ReadVariable(const Variable& file, Syntax syntax, std::string name, const Axes& axes);

} // namespace ns3::wiretap::io

#endif // WIRETAP_VARIABLE_H
