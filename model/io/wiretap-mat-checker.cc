// SPDX-License-Identifier: GPL-2.0-or-later

#ifdef WIRETAP_HAVE_MATIO

#include "wiretap-mat-checker.h"

#include "wiretap-variable.h"

#include <algorithm>
#include <array>
#include <matio.h>
#include <sstream>
#include <stdexcept>
#include <zlib.h>

namespace ns3::wiretap::io
{
namespace
{

constexpr size_t HEADER_BYTES = 128; ///< Of the file
constexpr size_t TAG_BYTES = 8;      ///< A type and a length
constexpr size_t START_BYTES = 4096; ///< Enough of a variable for all before its contents
constexpr size_t BLOCK_BYTES = 1 << 14;
constexpr int MOST_LEVELS = 64; ///< Of cells and structures, since libmatio recurses into them

/// A tagged part of a variable.
struct Element
{
    uint32_t type;  ///< A matio_types value
    uint32_t bytes; ///< Of its data
    uint64_t data;  ///< Where that starts
    uint64_t end;   ///< Where the next starts
};

/// Bytes in a file's byte order.
struct Source
{
    std::istream& stream; ///< Which can seek
    bool isBigEndian;     ///< Of the file

    std::string ReadBytes(uint64_t at, uint64_t count) const
    {
        std::string bytes(count, '\0');
        RequireSound(stream.seekg(at).read(bytes.data(), count).good());
        return bytes;
    }

    uint32_t ReadWord(uint64_t at) const
    {
        const std::string bytes = ReadBytes(at, 4);
        uint32_t word = 0;
        for (int byte = 0; byte < 4; ++byte)
        {
            word = word << 8 | static_cast<uint8_t>(bytes[isBigEndian ? byte : 3 - byte]);
        }
        return word;
    }

    Element ReadElement(uint64_t at) const
    {
        const uint32_t first = ReadWord(at);
        if (first >> 16 != 0) // Up to four bytes of data fit within the tag.
        {
            RequireSound(first >> 16 <= 4);
            return {first & 0xFFFF, first >> 16, at + 4, at + TAG_BYTES};
        }
        const uint32_t bytes = ReadWord(at + 4);
        return {first, bytes, at + TAG_BYTES, at + TAG_BYTES + (uint64_t{bytes} + 7) / 8 * 8};
    }

    std::string ReadName(const Element& element) const
    {
        RequireSound(element.bytes <= START_BYTES);
        const std::string name = ReadBytes(element.data, element.bytes);
        return name.substr(0, name.find('\0'));
    }
};

Source
OpenFile(std::istream& file)
{
    return {file, Source{file, false}.ReadBytes(HEADER_BYTES - 1, 1) == "I"};
}

/// Writes the first bytes of a variable, uncompressed. Inflates all of it, to verify its checksum.
uint64_t
Unpack(const Source& file, uint64_t at, uint64_t wanted, std::ostream& output)
{
    const Element packed = file.ReadElement(at);
    const uint64_t end = packed.data + packed.bytes;
    if (packed.type != MAT_T_COMPRESSED)
    {
        for (uint64_t done = 0; done < std::min(wanted, end - at); done += BLOCK_BYTES)
        {
            output << file.ReadBytes(at + done, std::min<uint64_t>(BLOCK_BYTES, end - at - done));
        }
        return end - at;
    }
    z_stream stream{};
    RequireSound(inflateInit(&stream) == Z_OK);
    const std::unique_ptr<z_stream, int (*)(z_stream*)> guard(&stream, inflateEnd);
    std::string input;
    std::array<char, BLOCK_BYTES> block;
    uint64_t length = 0;
    at = packed.data;
    for (int status = Z_OK; status != Z_STREAM_END;)
    {
        if (stream.avail_in == 0)
        {
            input = file.ReadBytes(at, std::min<uint64_t>(end - at, BLOCK_BYTES));
            at += input.size();
            stream.next_in = reinterpret_cast<Bytef*>(input.data());
            stream.avail_in = input.size();
        }
        stream.next_out = reinterpret_cast<Bytef*>(block.data());
        stream.avail_out = block.size();
        status = inflate(&stream, Z_NO_FLUSH);
        const size_t count = block.size() - stream.avail_out;
        output.write(block.data(), length < wanted ? count : 0);
        length += count;
        RequireSound((status == Z_OK || status == Z_STREAM_END) &&
                     length <= UINT32_MAX + TAG_BYTES);
    }
    return length;
}

/// What comes before a variable's contents.
struct Heading
{
    int type;         ///< As in MatEntry
    bool isComplex;   ///< Of numbers
    bool isOpaque;    ///< Whether it is an object without a size
    uint64_t entries; ///< That its size claims
    Element name;     ///< Its last part
};

Heading
ReadHeading(const Source& source, const Element& matrix)
{
    RequireSound(matrix.type == MAT_T_MATRIX);
    const Element flags = source.ReadElement(matrix.data);
    RequireSound(flags.bytes == 8);
    const uint32_t word = source.ReadWord(flags.data);
    const Element second = source.ReadElement(flags.end);
    const Element third = source.ReadElement(second.end);
    if ((word & 0xFF) == MAT_C_OPAQUE) // Its name, the kind of its class, and its class
    {
        const auto kind = ClassifyObject(source.ReadName(source.ReadElement(third.end)));
        return {kind == Variable::Kind::OTHER ? MAT_C_CHAR : MAT_C_OBJECT, false, true, 0, second};
    }
    RequireSound(second.bytes <= START_BYTES);
    Sizes sizes;
    for (uint64_t at = 0; at < second.bytes; at += 4)
    {
        sizes.push_back(source.ReadWord(second.data + at));
    }
    return {static_cast<int>(word & 0xFF),
            (word & MAT_F_COMPLEX) != 0,
            false,
            CountEntries(sizes),
            third};
}

/// Overwrites words of the copy from a place on.
void
Patch(const Source& source, std::ostream& copy, uint64_t at, const std::vector<uint32_t>& words)
{
    copy.seekp(at);
    for (const uint32_t word : words)
    {
        for (int byte = 0; byte < 4; ++byte)
        {
            copy.put(static_cast<char>(word >> 8 * (source.isBigEndian ? 3 - byte : byte)));
        }
    }
}

/// Checks a variable and all within it. @param source reads the copy
void
Prepare(const Source& source, std::ostream& copy, const Element& matrix, int level, bool isField)
{
    if (matrix.type == MAT_T_MATRIX && matrix.bytes == 0)
    {
        return;
    }
    const Heading heading = ReadHeading(source, matrix);
    uint64_t at = heading.name.end;
    const auto next = [&] {
        const Element element = source.ReadElement(at);
        at = element.end;
        RequireSound(at <= matrix.end);
        return element;
    };
    if (heading.isOpaque || level > MOST_LEVELS)
    {
        const uint32_t type = heading.isOpaque ? heading.type : MAT_C_OBJECT;
        const std::vector<uint32_t>
            empty{MAT_T_UINT32, 8, type, 0, MAT_T_INT32, 8, 0, 0, MAT_T_INT8, 0};
        RequireSound(matrix.bytes >= 4 * empty.size());
        Patch(source, copy, matrix.data, empty);
        return;
    }
    // libmatio would take a size or a name of another writer's type for the numbers.
    const Element size = source.ReadElement(matrix.data + 2 * TAG_BYTES);
    RequireSound(size.bytes >= 8 && size.bytes % 4 == 0 &&
                 (!isField || at == size.end + TAG_BYTES));
    Patch(source, copy, size.data - TAG_BYTES, {MAT_T_INT32});
    if (heading.name.data == size.end + TAG_BYTES)
    {
        Patch(source, copy, size.end, {MAT_T_INT8});
    }
    if (heading.type >= MAT_C_DOUBLE && heading.type <= MAT_C_UINT64)
    {
        for (int parts = heading.isComplex ? 2 : 1; parts > 0 && heading.entries > 0; --parts)
        {
            const Element part = next();
            RequireSound(part.type <= MAT_T_UINT64 && part.bytes > 0 &&
                         part.bytes ==
                             CountEntries({heading.entries,
                                           Mat_SizeOf(static_cast<matio_types>(part.type))}));
        }
    }
    else if (heading.type == MAT_C_CELL || heading.type == MAT_C_STRUCT)
    {
        uint64_t members = heading.entries;
        if (heading.type == MAT_C_STRUCT)
        {
            const uint32_t nameBytes = source.ReadWord(next().data);
            const uint32_t namesBytes = next().bytes;
            members = nameBytes == 0 ? 0 : CountEntries({members, namesBytes / nameBytes});
        }
        for (; members > 0; --members)
        {
            Prepare(source, copy, next(), level + 1, heading.type == MAT_C_STRUCT);
        }
    }
}

} // namespace

std::vector<MatEntry>
ListMat5(std::istream& stream, uint64_t size)
{
    const Source file = OpenFile(stream);
    std::vector<MatEntry> entries;
    for (uint64_t at = HEADER_BYTES; at < size;)
    {
        const Element packed = file.ReadElement(at);
        RequireSound(packed.data + packed.bytes <= size);
        std::stringstream bytes;
        Unpack(file, at, START_BYTES, bytes);
        const Source start{bytes, file.isBigEndian};
        if (const Element matrix = start.ReadElement(0);
            matrix.type != MAT_T_MATRIX || matrix.bytes > 0)
        {
            // MATLAB keeps the contents of objects in a variable without a name.
            const Heading heading = ReadHeading(start, matrix);
            if (const std::string name = start.ReadName(heading.name); !name.empty())
            {
                entries.push_back({name, heading.type, at});
            }
        }
        at = packed.data + packed.bytes;
    }
    return entries;
}

void
IsolateMat5(std::istream& stream, const MatEntry& entry, std::iostream& copy)
{
    const Source file = OpenFile(stream);
    copy << file.ReadBytes(0, HEADER_BYTES);
    const uint64_t length = Unpack(file, entry.at, UINT64_MAX, copy);
    if (!copy.flush())
    {
        throw std::bad_alloc();
    }
    const Source source{copy, file.isBigEndian};
    const Element matrix = source.ReadElement(HEADER_BYTES);
    RequireSound(TAG_BYTES + matrix.bytes <= length);
    Prepare(source, copy, matrix, 0, false);
    copy.flush();
}

} // namespace ns3::wiretap::io

#endif // WIRETAP_HAVE_MATIO
