// SPDX-License-Identifier: GPL-2.0-or-later

// Reads the format that numpy.save writes: a magic string, a Python dictionary, then raw numbers.

#include "wiretap-layout.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cstring>
#include <map>
#include <stdexcept>

namespace ns3::wiretap::io
{
namespace
{

const char* const SAVE_AGAIN = "; save it again with numpy.save";

/// Turns the bytes of one entry into a number.
using Decoder = std::complex<double> (*)(const char* bytes, bool swap);

/// An element type.
struct Type
{
    size_t size;    ///< In bytes
    Decoder decode; ///< Reads one element
};

template <typename T>
std::complex<double>
DecodeReal(const char* bytes, bool swap)
{
    std::array<char, sizeof(T)> ordered;
    std::copy_n(bytes, sizeof(T), ordered.begin());
    if (swap)
    {
        std::reverse(ordered.begin(), ordered.end());
    }
    T value;
    std::memcpy(static_cast<void*>(&value), ordered.data(), sizeof(T));
    return static_cast<double>(value);
}

template <typename T>
std::complex<double>
DecodeComplex(const char* bytes, bool swap)
{
    return {DecodeReal<T>(bytes, swap).real(), DecodeReal<T>(bytes + sizeof(T), swap).real()};
}

/// @param descr a type as the header names it, such as '<c16' with its quotes
Type
FindType(std::string_view descr)
{
    static const std::map<std::string_view, Type> types{{"b1", {1, DecodeReal<uint8_t>}},
                                                        {"i1", {1, DecodeReal<int8_t>}},
                                                        {"i2", {2, DecodeReal<int16_t>}},
                                                        {"i4", {4, DecodeReal<int32_t>}},
                                                        {"i8", {8, DecodeReal<int64_t>}},
                                                        {"u1", {1, DecodeReal<uint8_t>}},
                                                        {"u2", {2, DecodeReal<uint16_t>}},
                                                        {"u4", {4, DecodeReal<uint32_t>}},
                                                        {"u8", {8, DecodeReal<uint64_t>}},
                                                        {"f2", {2, DecodeReal<Eigen::half>}},
                                                        {"f4", {4, DecodeReal<float>}},
                                                        {"f8", {8, DecodeReal<double>}},
                                                        {"c8", {8, DecodeComplex<float>}},
                                                        {"c16", {16, DecodeComplex<double>}}};
    if (descr.size() > 3)
    {
        const auto type = types.find(descr.substr(2, descr.size() - 3));
        const char order = descr[1];
        if (type != types.end() &&
            (order == '<' || order == '>' || (order == '|' && type->second.size == 1)))
        {
            return type->second;
        }
    }
    if (descr.front() == '[')
    {
        throw std::runtime_error("its elements have named fields; save the field that holds the "
                                 "channel, or join two as real + 1j * imaginary");
    }
    descr = descr.substr(1, descr.size() - 2);
    if (descr == "|O")
    {
        throw std::runtime_error("it holds pickled Python objects; take the array of numbers out "
                                 "of them, and save that");
    }
    throw std::runtime_error("its element type " + Quote(descr) +
                             " is not supported; save array.astype(complex) instead");
}

[[noreturn]] void
RefuseHeader(std::string_view header)
{
    throw std::runtime_error("its header " + Quote(header) + " is damaged" + SAVE_AGAIN);
}

/// @return the text of a key's value: a word, or all up to and with the closing quote or bracket
std::string_view
FindValue(std::string_view header, const std::string& key)
{
    size_t at = std::min(header.find("'" + key + "'"), header.find('"' + key + '"'));
    at = header.find_first_not_of(": ", header.find(':', at));
    if (at == header.npos)
    {
        RefuseHeader(header);
    }
    const size_t kind = std::string_view("'\"([").find(header[at]);
    const bool isWord = kind == header.npos;
    const size_t end =
        isWord ? header.find_first_of(", }", at) : header.find("'\")]"[kind], at + 1);
    if (end == header.npos || end == at)
    {
        RefuseHeader(header);
    }
    return header.substr(at, end - at + (isWord ? 0 : 1));
}

Sizes
ReadSizes(std::string_view header)
{
    const std::string_view tuple = FindValue(header, "shape");
    if (tuple.front() != '(')
    {
        RefuseHeader(header);
    }
    Sizes sizes;
    // Python 2 wrote an L after each number.
    for (size_t at = 1; tuple[at = tuple.find_first_not_of(", L", at)] != ')';)
    {
        const auto [end, error] =
            std::from_chars(&tuple[at], tuple.data() + tuple.size(), sizes.emplace_back());
        if (error != std::errc())
        {
            RefuseHeader(header);
        }
        at = end - tuple.data();
    }
    return sizes;
}

std::string
ReadBytes(std::istream& file, size_t count)
{
    std::string bytes(count, '\0');
    if (!file.read(bytes.data(), count))
    {
        throw std::runtime_error(std::string("it is truncated") + SAVE_AGAIN);
    }
    return bytes;
}

/// @return the dictionary, leaving the file at the first number and the size less what was read
std::string
ReadHeader(std::istream& file, uint64_t& size)
{
    const std::string start = ReadBytes(file, NPY_MAGIC.size() + 2);
    if (start.compare(0, NPY_MAGIC.size(), NPY_MAGIC) != 0)
    {
        RefuseHeader(start);
    }
    const int version = static_cast<uint8_t>(start[NPY_MAGIC.size()]);
    if (version < 1 || version > 3)
    {
        throw std::runtime_error("its .npy version " + std::to_string(version) +
                                 " is not 1, 2 or 3" + SAVE_AGAIN);
    }
    std::string field = ReadBytes(file, version == 1 ? 2 : 4);
    size -= start.size() + field.size();
    field.resize(4);
    const auto length =
        static_cast<size_t>(DecodeReal<uint32_t>(field.data(), IS_BIG_ENDIAN).real());
    if (length > UINT16_MAX)
    {
        throw std::runtime_error("its header claims " + std::to_string(length) +
                                 " bytes, which no array of numbers needs" + SAVE_AGAIN);
    }
    size -= length;
    return ReadBytes(file, length);
}

} // namespace

Reading
ReadNpy(std::istream& file, uint64_t size, const Axes& axes)
{
    const std::string header = ReadHeader(file, size);
    const std::string_view descr = FindValue(header, "descr");
    const Type type = FindType(descr);
    const bool swap = (descr[1] == '>') != IS_BIG_ENDIAN;
    const std::string_view fortranOrder = FindValue(header, "fortran_order");
    if (fortranOrder != "True" && fortranOrder != "False")
    {
        RefuseHeader(header);
    }
    const Sizes sizes = ReadSizes(header);
    const Layout layout(sizes, Convention::NUMPY, axes);

    const uint64_t claimed = CountEntries({CountEntries(sizes), type.size});
    if (size != claimed)
    {
        throw std::runtime_error("its header claims " + std::to_string(claimed) +
                                 " bytes of numbers, but it holds " + std::to_string(size) +
                                 (size < claimed
                                      ? std::string(": it is truncated") + SAVE_AGAIN
                                      : "; save one array a file, joined with numpy.stack"));
    }

    std::string block;
    size_t at = 0;
    return layout.Arrange(fortranOrder == "True" ? Order::FORTRAN : Order::C, [&] {
        if (at == block.size())
        {
            block = ReadBytes(file, std::min<uint64_t>(size, 4096 * type.size));
            size -= block.size();
            at = 0;
        }
        at += type.size;
        return type.decode(&block[at - type.size], swap);
    });
}

} // namespace ns3::wiretap::io
