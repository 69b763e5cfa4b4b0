// SPDX-License-Identifier: GPL-2.0-or-later

// Reads a variable of a version 5 MATLAB file through libmatio, which is shown no other variable.

#include "wiretap-matrix-formats.h"

#ifdef WIRETAP_HAVE_MATIO

#include "wiretap-layout.h"
#include "wiretap-mat-checker.h"
#include "wiretap-variable.h"

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <matio.h>
#include <stdexcept>
#include <sys/mman.h>
#include <unistd.h>

namespace ns3::wiretap::io
{
namespace
{

bool g_hasFailed = false; ///< libmatio reports some errors only to its log

void
Log(int level, char* /* message */)
{
    g_hasFailed = g_hasFailed || level <= MATIO_LOG_LEVEL_CRITICAL;
}

Variable::Kind
Classify(int type)
{
    switch (type)
    {
    case MAT_C_CELL:
        return Variable::Kind::CELL;
    case MAT_C_STRUCT:
        return Variable::Kind::STRUCTURE;
    case MAT_C_SPARSE:
        return Variable::Kind::SPARSE;
    case MAT_C_OBJECT:
        return Variable::Kind::OBJECT;
    default:
        return type >= MAT_C_DOUBLE && type <= MAT_C_UINT64 ? Variable::Kind::ARRAY
                                                            : Variable::Kind::OTHER;
    }
}

/// @return a file without a name, in memory where the system can do that
std::FILE*
CreateScratch()
{
#ifdef MFD_CLOEXEC
    if (const int descriptor = memfd_create("wiretap", MFD_CLOEXEC); descriptor >= 0)
    {
        return fdopen(descriptor, "w+");
    }
#endif
    return std::tmpfile();
}

/// A variable in a file of its own, as libmatio describes it.
struct Isolated
{
    Isolated(const std::string& path, const MatEntry& entry)
    {
        const std::string name = "/dev/fd/" + std::to_string(scratch ? fileno(scratch.get()) : -1);
        std::fstream copy(name, std::ios::in | std::ios::out | std::ios::binary);
        if (!copy)
        {
            throw std::runtime_error("it needs a scratch file, but " + name + " gives '" +
                                     std::strerror(errno) + "'; save it with -v7.3, or as .npy");
        }
        std::ifstream original(path, std::ios::binary);
        IsolateMat5(original, entry, copy);
        copy.seekp(0); // On some systems all who open /dev/fd/N share one position.
        file.reset(Mat_Open(name.c_str(), MAT_ACC_RDONLY));
        RequireSound(file != nullptr);
        top.reset(Mat_VarReadNextInfo(file.get()));
        RequireSound(top != nullptr);
    }

    std::unique_ptr<std::FILE, int (*)(std::FILE*)> scratch{CreateScratch(), std::fclose};
    std::unique_ptr<mat_t, int (*)(mat_t*)> file{nullptr, Mat_Close};
    std::unique_ptr<matvar_t, void (*)(matvar_t*)> top{nullptr, Mat_VarFree};
};

/// An isolated variable, or a part of it.
class Part : public Variable
{
  public:
    Part(std::shared_ptr<Isolated> whole, matvar_t* part)
        : m_whole(std::move(whole)),
          m_part(part)
    {
        RequireSound(part != nullptr && (part->rank == 0 || part->dims != nullptr));
        kind = Classify(part->class_type);
        sizes.assign(part->dims, part->dims + part->rank);
        isComplex = part->isComplex != 0;
        if (kind == Kind::STRUCTURE)
        {
            char* const* names = Mat_VarGetStructFieldnames(part);
            fields.assign(names, names + (names ? Mat_VarGetNumberOfFields(part) : 0));
        }
    }

    std::unique_ptr<Variable> Open(uint64_t element, const std::string& field) const override
    {
        RequireSound(m_part->data != nullptr);
        return std::make_unique<Part>(
            m_whole,
            kind == Kind::CELL ? Mat_VarGetCell(m_part, static_cast<int>(element))
                               : Mat_VarGetStructFieldByName(m_part, field.c_str(), element));
    }

    Reading Read(const Axes& axes) const override
    {
        const Layout layout(sizes, Convention::MATLAB, axes);
        // libmatio converts the numbers to the class that the description names.
        m_part->class_type = MAT_C_DOUBLE;
        m_part->data_type = MAT_T_DOUBLE;
        m_part->data_size = sizeof(double);
        g_hasFailed = false;
        RequireSound(Mat_VarReadDataAll(m_whole->file.get(), m_part) == 0 && !g_hasFailed &&
                     m_part->data != nullptr &&
                     m_part->nbytes == CountEntries(sizes) * sizeof(double));
        m_whole->file.reset(); // The copy's memory is needed for the stack.
        m_whole->scratch.reset();

        const auto parts = isComplex ? *static_cast<mat_complex_split_t*>(m_part->data)
                                     : mat_complex_split_t{m_part->data, nullptr};
        const auto* real = static_cast<const double*>(parts.Re);
        const auto* imaginary = static_cast<const double*>(parts.Im);
        return layout.Arrange(Order::FORTRAN,
                              [&] { return std::complex(*real++, imaginary ? *imaginary++ : 0); });
    }

  private:
    std::shared_ptr<Isolated> m_whole; ///< Owns the part
    matvar_t* m_part;                  ///< Its description
};

/// A variable with no others in it, which is not isolated unless it is read.
class Leaf : public Variable
{
  public:
    Leaf(const std::string& path, const MatEntry& entry)
        : m_path(path),
          m_entry(entry)
    {
        kind = Classify(entry.type);
    }

    std::unique_ptr<Variable> Isolate() const
    {
        const auto whole = std::make_shared<Isolated>(m_path, m_entry);
        return std::make_unique<Part>(whole, whole->top.get());
    }

    Reading Read(const Axes& axes) const override
    {
        return Isolate()->Read(axes);
    }

  private:
    std::string m_path; ///< Of the file
    MatEntry m_entry;   ///< Its place there
};

/// The whole file.
class MatFile : public Variable
{
  public:
    explicit MatFile(const std::string& path)
        : m_path(path)
    {
        std::ifstream bytes(path, std::ios::binary);
        m_entries = ListMat5(bytes, std::filesystem::file_size(path));
        kind = Kind::STRUCTURE;
        for (const MatEntry& entry : m_entries)
        {
            fields.push_back(entry.name);
        }
    }

    std::unique_ptr<Variable> Open(uint64_t /* element */, const std::string& field) const override
    {
        const auto index = std::find(fields.begin(), fields.end(), field) - fields.begin();
        auto leaf = std::make_unique<Leaf>(m_path, m_entries.at(index));
        if (leaf->kind == Kind::CELL || leaf->kind == Kind::STRUCTURE)
        {
            return leaf->Isolate();
        }
        return leaf;
    }

  private:
    std::string m_path;              ///< Where it is
    std::vector<MatEntry> m_entries; ///< One for each field
};

} // namespace

Reading
ReadMat5(const std::string& path, const std::string& name, const Axes& axes)
{
    Mat_LogInitFunc("wiretap", Log);
    return ReadVariable(MatFile(path), Syntax::MATLAB, name, axes);
}

} // namespace ns3::wiretap::io

#else

ns3::wiretap::io::Reading
ns3::wiretap::io::ReadMat5(const std::string&, const std::string&, const Axes&)
{
    RefuseFormat(".mat files", "libmatio", "libmatio-dev zlib1g-dev");
}

#endif // WIRETAP_HAVE_MATIO
