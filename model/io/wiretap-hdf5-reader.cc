// SPDX-License-Identifier: GPL-2.0-or-later

// Reads a data set of an HDF5 file through libhdf5. MATLAB's version 7.3 is HDF5 too, with the axes
// reversed, a group for a structure, and references for the elements of cells.

#include "wiretap-matrix-formats.h"

#ifdef WIRETAP_HAVE_HDF5

#include "wiretap-layout.h"
#include "wiretap-variable.h"

#include <algorithm>
#include <array>
#include <cctype>
#include <hdf5.h>
#include <stdexcept>

namespace ns3::wiretap::io
{
namespace
{

/// Owns anything that libhdf5 has opened.
class Handle
{
  public:
    explicit Handle(hid_t id)
        : m_id(id)
    {
        RequireSound(id >= 0);
    }

    ~Handle()
    {
        H5Idec_ref(m_id);
    }

    Handle(const Handle&) = delete;
    Handle& operator=(const Handle&) = delete;

    operator hid_t() const
    {
        return m_id;
    }

  private:
    hid_t m_id; ///< Valid
};

/// Keeps libhdf5 from printing its errors, and leaves a script's own use of it as it was.
class Silence
{
  public:
    Silence()
    {
        H5Eget_auto2(H5E_DEFAULT, &m_printer, &m_data);
        H5Eset_auto2(H5E_DEFAULT, nullptr, nullptr);
    }

    ~Silence()
    {
        H5Eset_auto2(H5E_DEFAULT, m_printer, m_data);
    }

  private:
    H5E_auto2_t m_printer{nullptr}; ///< As it was
    void* m_data{nullptr};          ///< The printer's
};

/// @return a string that libhdf5 has allocated, after freeing it
std::string
Adopt(char* text)
{
    const std::unique_ptr<char, herr_t (*)(void*)> owner(text, H5free_memory);
    return text ? text : "";
}

bool
Has(hid_t object, const char* attribute)
{
    return H5Aexists(object, attribute) > 0;
}

/// @return an object's MATLAB class, or nothing
std::string
ReadClass(hid_t object)
{
    if (!Has(object, "MATLAB_class"))
    {
        return "";
    }
    const Handle attribute(H5Aopen(object, "MATLAB_class", H5P_DEFAULT));
    const Handle type(H5Aget_type(attribute));
    RequireSound(H5Tget_class(type) == H5T_STRING && H5Tget_size(type) <= UINT16_MAX &&
                 H5Sget_simple_extent_npoints(Handle(H5Aget_space(attribute))) == 1);
    if (char* text = nullptr; H5Tis_variable_str(type) > 0)
    {
        RequireSound(H5Aread(attribute, type, static_cast<void*>(&text)) >= 0);
        return Adopt(text);
    }
    std::string text(H5Tget_size(type), '\0');
    RequireSound(H5Aread(attribute, type, text.data()) >= 0);
    return text.substr(0, text.find('\0'));
}

bool
IsNumber(H5T_class_t type)
{
    return type == H5T_INTEGER || type == H5T_FLOAT || type == H5T_ENUM;
}

/// @return the type that reads a compound of a real and an imaginary part into std::complex
hid_t
CreateComplex(hid_t compound)
{
    static constexpr std::array<std::string_view, 4> PARTS[] = {{"r", "re", "real", "real"},
                                                                {"i", "im", "imag", "imaginary"}};
    std::array<std::string, 2> names;
    const int members = H5Tget_nmembers(compound);
    for (int member = 0; member < 2 && members == 2; ++member)
    {
        const std::string name = Adopt(H5Tget_member_name(compound, member));
        std::string lower = name;
        std::transform(name.begin(), name.end(), lower.begin(), [](uint8_t c) {
            return std::tolower(c);
        });
        for (size_t part = 0; part < 2 && IsNumber(H5Tget_member_class(compound, member)); ++part)
        {
            names[part] =
                std::count(PARTS[part].begin(), PARTS[part].end(), lower) ? name : names[part];
        }
    }
    if (names[0].empty() || names[1].empty())
    {
        throw std::runtime_error("its elements have fields other than a real and an imaginary "
                                 "part; save two, named 'real' and 'imag'");
    }
    const hid_t type = H5Tcreate(H5T_COMPOUND, sizeof(std::complex<double>));
    H5Tinsert(type, names[0].c_str(), 0, H5T_NATIVE_DOUBLE);
    H5Tinsert(type, names[1].c_str(), sizeof(double), H5T_NATIVE_DOUBLE);
    return type;
}

std::vector<hsize_t>
ReadLengths(hid_t dataSet)
{
    const Handle space(H5Dget_space(dataSet));
    std::vector<hsize_t> lengths(std::max(0, H5Sget_simple_extent_ndims(space)));
    RequireSound(H5Sget_simple_extent_dims(space, lengths.data(), nullptr) >= 0);
    return H5Sget_simple_extent_type(space) == H5S_NULL ? std::vector<hsize_t>{0} : lengths;
}

/// Refuses a data set of which libhdf5 would make up a part, such as zeros for an eavesdropper.
void
CheckWritten(hid_t dataSet)
{
    const Handle properties(H5Dget_create_plist(dataSet));
    const H5D_layout_t storage = H5Pget_layout(properties);
    if (storage == H5D_VIRTUAL || H5Pget_external_count(properties) > 0)
    {
        throw std::runtime_error("its numbers are in other files, and missing ones would read as "
                                 "zeros; save a copy of the array itself");
    }
    bool isWhole = H5Dget_storage_size(dataSet) > 0;
    if (storage == H5D_CHUNKED)
    {
        const std::vector<hsize_t> lengths = ReadLengths(dataSet);
        std::vector<hsize_t> chunk(lengths.size());
        hsize_t written = 0;
        RequireSound(H5Pget_chunk(properties, static_cast<int>(chunk.size()), chunk.data()) >= 0 &&
                     H5Dget_num_chunks(dataSet, Handle(H5Dget_space(dataSet)), &written) >= 0);
        Sizes chunks;
        for (size_t axis = 0; axis < lengths.size(); ++axis)
        {
            RequireSound(chunk[axis] > 0);
            chunks.push_back((lengths[axis] - 1) / chunk[axis] + 1);
        }
        isWhole = written >= CountEntries(chunks);
    }
    if (!isWhole)
    {
        throw std::runtime_error("a part of it was never written, and would read as zeros; write "
                                 "all of it, or save the part that is finished");
    }
}

/// Refuses a data set whose compression libhdf5 lacks.
void
CheckFilters(hid_t dataSet)
{
    const Handle properties(H5Dget_create_plist(dataSet));
    for (int index = 0; index < H5Pget_nfilters(properties); ++index)
    {
        std::array<char, 64> name{};
        const H5Z_filter_t filter = H5Pget_filter2(properties,
                                                   index,
                                                   nullptr,
                                                   nullptr,
                                                   nullptr,
                                                   name.size() - 1,
                                                   name.data(),
                                                   nullptr);
        if (H5Zfilter_avail(filter) <= 0)
        {
            throw std::runtime_error("libhdf5 lacks its compression " + Quote(name.data()) +
                                     "; save it with gzip, or with none");
        }
    }
}

/// A group or a data set.
class Object : public Variable
{
  public:
    /// @param isMatlab whether the file is MATLAB's @param isReversed whether the axes are
    Object(hid_t id, bool isMatlab, bool isReversed)
        : m_id(id),
          m_isMatlab(isMatlab),
          m_isReversed(isReversed || Has(id, "MATLAB_class"))
    {
        const std::string type = ReadClass(m_id);
        const bool isNumeric = type.empty() || type == "double" || type == "single" ||
                               type == "logical" || type.find("int") <= 1;
        if (Has(m_id, "MATLAB_sparse"))
        {
            kind = Kind::SPARSE;
        }
        else if (Has(m_id, "MATLAB_object_decode") ||
                 (!isNumeric && type != "cell" && type != "struct"))
        {
            kind = type == "canonical empty" ? Kind::OTHER : ClassifyObject(type);
        }
        else if (Has(m_id, "MATLAB_empty")) // What it holds is its size.
        {
            kind = isNumeric ? Kind::ARRAY : Kind::OTHER;
            sizes = {0, 0};
        }
        else if (H5Iget_type(m_id) == H5I_GROUP)
        {
            DescribeGroup();
        }
        else if (H5Iget_type(m_id) == H5I_DATASET)
        {
            DescribeDataSet();
        }
    }

    std::unique_ptr<Variable> Open(uint64_t element, const std::string& field) const override
    {
        if (kind == Kind::CELL)
        {
            return Follow(m_id, element);
        }
        const hid_t member = H5Oopen(m_id, field.c_str(), H5P_DEFAULT);
        if (member < 0 && std::count(fields.begin(), fields.end(), field) == 0)
        {
            return nullptr;
        }
        if (!sizes.empty())
        {
            return Follow(Handle(member), element);
        }
        // Octave reverses the axes too, and marks the group that the data set is in.
        const std::string parent = field.substr(0, field.rfind('/') + 1) + ".";
        const bool isOctave =
            H5Aexists_by_name(m_id, parent.c_str(), "OCTAVE_NEW_FORMAT", H5P_DEFAULT) > 0;
        return std::make_unique<Object>(member, m_isMatlab, m_isMatlab || isOctave);
    }

    Reading Read(const Axes& axes) const override
    {
        Layout layout(sizes, m_isReversed ? Convention::MATLAB : Convention::NUMPY, axes);
        if (!m_isMatlab) // MATLAB leaves zeros unwritten on purpose.
        {
            CheckWritten(m_id);
        }
        std::vector<hsize_t> counts = ReadLengths(m_id);
        std::vector<hsize_t> starts(counts.size());
        for (size_t axis = 0; axis < counts.size(); ++axis)
        {
            const auto pick = layout.GetPick(m_isReversed ? counts.size() - 1 - axis : axis);
            starts[axis] = pick.value_or(0);
            counts[axis] = pick ? 1 : counts[axis];
        }
        layout.SkipUnpicked();
        const Handle from(H5Dget_space(m_id));
        RequireSound(counts.empty() || H5Sselect_hyperslab(from,
                                                           H5S_SELECT_SET,
                                                           starts.data(),
                                                           nullptr,
                                                           counts.data(),
                                                           nullptr) >= 0);
        const Handle to(H5Screate_simple(static_cast<int>(counts.size()), counts.data(), nullptr));
        const Handle type(isComplex ? CreateComplex(Handle(H5Dget_type(m_id)))
                                    : H5Tcopy(H5T_NATIVE_DOUBLE));
        std::vector<double> numbers(CountEntries({counts.begin(), counts.end()}) *
                                    (isComplex ? 2 : 1));
        if (H5Dread(m_id, type, to, from, H5P_DEFAULT, numbers.data()) < 0)
        {
            CheckFilters(m_id);
            RequireSound(false);
        }
        const double* number = numbers.data();
        return layout.Arrange(m_isReversed ? Order::FORTRAN : Order::C, [&] {
            const double real = *number++;
            return std::complex(real, isComplex ? *number++ : 0);
        });
    }

  private:
    void DescribeGroup()
    {
        kind = Kind::STRUCTURE;
        // Other links name what is elsewhere, or nothing. MATLAB's own groups start with #.
        const auto add = [](hid_t, const char* name, const H5L_info_t* link, void* self) -> herr_t {
            auto* const group = static_cast<Object*>(self);
            if (link->type == H5L_TYPE_HARD && !(group->m_isMatlab && name[0] == '#'))
            {
                group->fields.emplace_back(name);
            }
            return 0;
        };
        RequireSound(H5Literate(m_id, H5_INDEX_NAME, H5_ITER_INC, nullptr, add, this) >= 0);
        // In an array of structures, each field is references without a class.
        if (m_isMatlab && !fields.empty() && Has(m_id, "MATLAB_class"))
        {
            const Handle first(H5Oopen(m_id, fields[0].c_str(), H5P_DEFAULT));
            if (H5Iget_type(first) == H5I_DATASET && !Has(first, "MATLAB_class") &&
                H5Tget_class(Handle(H5Dget_type(first))) == H5T_REFERENCE)
            {
                const std::vector<hsize_t> lengths = ReadLengths(first);
                sizes.assign(lengths.rbegin(), lengths.rend());
            }
        }
    }

    void DescribeDataSet()
    {
        const std::vector<hsize_t> lengths = ReadLengths(m_id);
        sizes.assign(lengths.begin(), lengths.end());
        if (m_isReversed)
        {
            std::reverse(sizes.begin(), sizes.end());
        }
        const H5T_class_t type = H5Tget_class(Handle(H5Dget_type(m_id)));
        isComplex = type == H5T_COMPOUND;
        kind = IsNumber(type) || isComplex           ? Kind::ARRAY
               : type == H5T_REFERENCE && m_isMatlab ? Kind::CELL
               : type == H5T_STRING                  ? Kind::OTHER
                                                     : Kind::OBJECT;
    }

    /// @return what an element of a data set of references points to
    std::unique_ptr<Variable> Follow(hid_t dataSet, uint64_t element) const
    {
        std::vector<hsize_t> place = ReadLengths(dataSet);
        for (size_t axis = place.size(); axis-- > 0;)
        {
            const hsize_t length = place[axis];
            RequireSound(length > 0);
            place[axis] = element % length;
            element /= length;
        }
        const Handle from(H5Dget_space(dataSet));
        hobj_ref_t reference{};
        RequireSound(element == 0 &&
                     H5Sselect_elements(from, H5S_SELECT_SET, 1, place.data()) >= 0 &&
                     H5Dread(dataSet,
                             H5T_STD_REF_OBJ,
                             Handle(H5Screate(H5S_SCALAR)),
                             from,
                             H5P_DEFAULT,
                             &reference) >= 0);
        return std::make_unique<Object>(
            H5Rdereference2(dataSet, H5P_DEFAULT, H5R_OBJECT, &reference),
            true,
            true);
    }

    Handle m_id;       ///< Open
    bool m_isMatlab;   ///< Whether the file is MATLAB's
    bool m_isReversed; ///< Whether its writer lists the axes the other way round
};

} // namespace

Reading
ReadHdf5(const std::string& path, const std::string& name, const Axes& axes, bool isMatlab)
{
    const Silence silence;
    const hid_t id = H5Fopen(path.c_str(), H5F_ACC_RDONLY, H5P_DEFAULT);
    if (id < 0)
    {
        throw std::runtime_error("it is truncated or damaged, or still open for writing; close it "
                                 "there, or save or copy it again");
    }
    const Handle file(id);
    const Object root(H5Oopen(file, "/", H5P_DEFAULT), isMatlab, isMatlab);
    return ReadVariable(root, isMatlab ? Syntax::MATLAB : Syntax::PATH, name, axes);
}

} // namespace ns3::wiretap::io

#else

ns3::wiretap::io::Reading
ns3::wiretap::io::ReadHdf5(const std::string&, const std::string&, const Axes&, bool)
{
    RefuseFormat("HDF5 and version 7.3 .mat files", "libhdf5", "libhdf5-dev");
}

#endif // WIRETAP_HAVE_HDF5
