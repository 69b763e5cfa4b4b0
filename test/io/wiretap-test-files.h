// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_TEST_FILES_H
#define WIRETAP_TEST_FILES_H

#include "../wiretap-test.h"

#include "ns3/abort.h"
#include "ns3/wiretap-matrix-file.h"

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <iterator>
#include <sstream>
#include <string>
#include <unistd.h>

namespace ns3::wiretap::test
{

/// A new empty folder, removed with all in it on destruction.
class Folder
{
  public:
    Folder()
        : m_path(std::filesystem::temp_directory_path() / "wiretap-XXXXXX")
    {
        NS_ABORT_IF(mkdtemp(m_path.data()) == nullptr);
    }

    ~Folder()
    {
        std::filesystem::remove_all(m_path);
    }

    Folder(const Folder&) = delete;
    Folder& operator=(const Folder&) = delete;

    /// @return the path of a name in the folder
    std::string Path(const std::string& name) const
    {
        return m_path + "/" + name;
    }

    /// Writes a file. @return its path
    std::string Write(const std::string& name, const std::string& bytes) const
    {
        std::ofstream(Path(name), std::ios::binary) << bytes;
        return Path(name);
    }

    /// @return the bytes of a file
    std::string Read(const std::string& name) const
    {
        std::ostringstream bytes;
        bytes << std::ifstream(Path(name), std::ios::binary).rdbuf();
        return bytes.str();
    }

    /// @return how many files the folder holds
    size_t Count() const
    {
        return std::distance(std::filesystem::directory_iterator(m_path), {});
    }

  private:
    std::string m_path; ///< Absolute
};

/// @return a version 1.0 file, laid out as NumPy's description of the format says
inline std::string
Npy(const std::string& type,
    const std::string& shape,
    const std::string& data,
    const std::string& isFortran = "False")
{
    const std::string header =
        "{'descr': " + type + ", 'fortran_order': " + isFortran + ", 'shape': " + shape + ", }\n";
    return std::string("\x93NUMPY\1\0", 8) + static_cast<char>(header.size()) + '\0' + header +
           data;
}

/// @return what ReadMatrices gives, such as "[1+2i 3; 4 5][6 7; 8 9]", or else its error
inline std::string
Describe(const std::string& source, const std::string& axes = "")
{
    std::ostringstream text;
    const std::string error = ErrorOf([&] {
        const MatrixStack stack = ReadMatrices(source, axes);
        for (size_t index = 0; index < stack.count; ++index)
        {
            const Eigen::MatrixXcd matrix = stack.Get(index);
            for (Eigen::Index at = 0; at < matrix.size(); ++at)
            {
                const std::complex<double> value = matrix(at / matrix.cols(), at % matrix.cols());
                text << (at == 0 ? "[" : at % matrix.cols() == 0 ? "; " : " ") << value.real();
                if (value.imag() != 0)
                {
                    text << std::showpos << value.imag() << std::noshowpos << 'i';
                }
            }
            text << ']';
        }
    });
    return error + text.str();
}

/// @return Describe() of a file with these bytes
inline std::string
DescribeBytes(const std::string& bytes)
{
    return Describe(Folder().Write("matrix", bytes));
}

} // namespace ns3::wiretap::test

/// Expects two strings to be equal.
#define WIRETAP_EXPECT_TEXT(actual, expected, context)                                             \
    WIRETAP_EXPECT_RELATION(std::string(actual), std::string(expected), lhs_ == rhs_, context)

#endif // WIRETAP_TEST_FILES_H
