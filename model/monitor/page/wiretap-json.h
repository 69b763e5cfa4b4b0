// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_JSON_H
#define WIRETAP_JSON_H

#include <string>
#include <type_traits>
#include <utility>
#include <vector>

namespace ns3::wiretap
{

/// A JSON value that can stand inside an HTML script element, whatever text it holds.
class Json
{
  public:
    /// null
    Json();

    /// A number with 12 digits, as in the CSV files, or all of a whole one; null if not finite.
    Json(double number);

    /// A whole number, or a truth value as 0 or 1.
    template <typename Whole, typename = std::enable_if_t<std::is_integral_v<Whole>>>
    Json(Whole number)
        : Json(static_cast<double>(number))
    {
    }

    /// A string. One of over 2,000 bytes is cut, and ends in an ellipsis.
    Json(const std::string& text);

    /// An array.
    Json(const std::vector<Json>& items);

    /// @return an object
    static Json Record(const std::vector<std::pair<const char*, Json>>& members);

    /// @return the value as it is written
    const std::string& GetText() const;

  private:
    std::string m_text; ///< See GetText()
};

using JsonArray = std::vector<Json>; ///< An array while it is built

} // namespace ns3::wiretap

#endif // WIRETAP_JSON_H
