// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-json.h"

#include <algorithm>
#include <cmath>
#include <locale>
#include <sstream>

namespace ns3::wiretap
{

constexpr size_t MAX_TEXT_BYTES = 2000; ///< More than any warning has
constexpr double MAX_WHOLE = 9e15;      ///< JavaScript holds whole numbers exactly up to here

Json::Json()
    : m_text("null")
{
}

Json::Json(double number)
    : Json()
{
    if (std::abs(number) < MAX_WHOLE && number == std::floor(number))
    {
        m_text = std::to_string(std::llround(number));
    }
    else if (std::isfinite(number))
    {
        std::ostringstream text;
        text.imbue(std::locale::classic());
        text.precision(12);
        text << number;
        m_text = text.str();
    }
}

Json::Json(const std::string& text)
    : m_text(1, '"')
{
    size_t size = std::min(text.size(), MAX_TEXT_BYTES);
    while (size > 0 && (text[size] & 0xc0) == 0x80) // inside a character of UTF-8
    {
        --size;
    }
    for (const unsigned char c : text.substr(0, size))
    {
        // Without "<", no text can end the element or open a comment in it.
        if (c < ' ' || c == '"' || c == '\\' || c == '<')
        {
            const char* const digits = "0123456789abcdef";
            m_text += {'\\', 'u', '0', '0', digits[c / 16], digits[c % 16]};
        }
        else
        {
            m_text += static_cast<char>(c);
        }
    }
    m_text += size < text.size() ? "…\"" : "\"";
}

Json::Json(const std::vector<Json>& items)
    : m_text(1, '[')
{
    const char* separator = "";
    for (const Json& item : items)
    {
        m_text.append(std::exchange(separator, ",")).append(item.m_text);
    }
    m_text += ']';
}

Json
Json::Record(const std::vector<std::pair<const char*, Json>>& members)
{
    Json record;
    record.m_text.assign(1, '{');
    const char* separator = "\"";
    for (const auto& [name, value] : members)
    {
        record.m_text.append(std::exchange(separator, ",\"")).append(name).append("\":");
        record.m_text += value.m_text;
    }
    record.m_text += '}';
    return record;
}

const std::string&
Json::GetText() const
{
    return m_text;
}

} // namespace ns3::wiretap
