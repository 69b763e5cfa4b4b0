// SPDX-License-Identifier: GPL-2.0-or-later

// Reads a member of the zip archive that numpy.savez writes, through libzip.

#include "wiretap-matrix-formats.h"

#ifdef WIRETAP_HAVE_ZIP

#include "wiretap-variable.h"

#include <array>
#include <map>
#include <stdexcept>
#include <zip.h>

namespace ns3::wiretap::io
{
namespace
{

constexpr std::string_view SUFFIX = ".npy";

/// The unpacked bytes of a member.
class Unpacker : public std::streambuf
{
  public:
    Unpacker(zip_t* archive, zip_uint64_t index)
        : m_file(zip_fopen_index(archive, index, 0), zip_fclose)
    {
        if (!m_file)
        {
            throw std::runtime_error(std::string("libzip cannot unpack it (") +
                                     zip_strerror(archive) + "); save it again with numpy.savez");
        }
    }

  private:
    int_type underflow() override
    {
        const zip_int64_t count = zip_fread(m_file.get(), m_block.data(), m_block.size());
        RequireSound(count >= 0);
        setg(m_block.data(), m_block.data(), m_block.data() + count);
        return count > 0 ? traits_type::to_int_type(m_block[0]) : traits_type::eof();
    }

    std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> m_file; ///< Open
    std::array<char, 1 << 14> m_block;                        ///< The latest bytes
};

/// A .npy file in the archive.
class Member : public Variable
{
  public:
    Member(zip_t* archive, zip_uint64_t index)
        : m_archive(archive),
          m_index(index)
    {
        kind = Kind::ARRAY;
    }

    Reading Read(const Axes& axes) const override
    {
        zip_stat_t status;
        RequireSound(zip_stat_index(m_archive, m_index, 0, &status) == 0);
        Unpacker unpacker(m_archive, m_index);
        std::istream bytes(&unpacker);
        bytes.exceptions(std::ios::badbit);
        Reading reading = ReadNpy(bytes, status.size, axes);
        // libzip verifies the checksum when it is asked for more than there is.
        RequireSound(bytes.peek() == std::istream::traits_type::eof());
        return reading;
    }

  private:
    zip_t* m_archive;     ///< Outlives it
    zip_uint64_t m_index; ///< In the archive
};

/// The whole file.
class Archive : public Variable
{
  public:
    explicit Archive(const std::string& path)
        : m_archive(zip_open(path.c_str(), ZIP_RDONLY, nullptr), zip_discard)
    {
        RequireSound(m_archive != nullptr);
        kind = Kind::STRUCTURE;
        for (zip_int64_t index = 0; index < zip_get_num_entries(m_archive.get(), 0); ++index)
        {
            const char* const name = zip_get_name(m_archive.get(), index, 0);
            const std::string_view file = name ? name : "";
            if (file.size() > SUFFIX.size() && file.substr(file.size() - SUFFIX.size()) == SUFFIX)
            {
                fields.emplace_back(file.substr(0, file.size() - SUFFIX.size()));
                m_indexes[fields.back()] = index;
                m_indexes.emplace(file, index);
            }
        }
        if (fields.empty())
        {
            throw std::runtime_error("it is a zip archive without .npy files; save a spreadsheet "
                                     "as CSV, and an array or a tensor with numpy.save");
        }
    }

    std::unique_ptr<Variable> Open(uint64_t /* element */, const std::string& field) const override
    {
        const auto found = m_indexes.find(field);
        return found == m_indexes.end() ? nullptr
                                        : std::make_unique<Member>(m_archive.get(), found->second);
    }

  private:
    std::unique_ptr<zip_t, void (*)(zip_t*)> m_archive; ///< Open
    std::map<std::string, zip_uint64_t> m_indexes;      ///< By name, with and without the suffix
};

} // namespace

Reading
ReadNpz(const std::string& path, const std::string& name, const Axes& axes)
{
    return ReadVariable(Archive(path), Syntax::PATH, name, axes);
}

} // namespace ns3::wiretap::io

#else

ns3::wiretap::io::Reading
ns3::wiretap::io::ReadNpz(const std::string&, const std::string&, const Axes&)
{
    RefuseFormat("zip archives such as .npz", "libzip", "libzip-dev");
}

#endif // WIRETAP_HAVE_ZIP
