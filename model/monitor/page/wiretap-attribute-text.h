// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_ATTRIBUTE_TEXT_H
#define WIRETAP_ATTRIBUTE_TEXT_H

#include "ns3/object.h"

#include <map>
#include <string>

/**
 * @file
 * Attributes as text for a reader. Nothing here creates an object, since a new random variable
 * would take a stream and so change the run.
 */

namespace ns3::wiretap
{

/// @return the name of an object's TypeId, or of its class if that is a user's plug without one
std::string GetTypeName(const Object& object);

/// @return a value that is no pointer, in the same words whether it is given as a string or not
std::string ToText(const AttributeValue& value, Ptr<const AttributeChecker> checker);

/// The default of a pointer, such as "ns3::UniformRandomVariable[Min=2|Max=4]".
struct Recipe
{
    /// Of a null pointer.
    Recipe() = default;

    /// Reads a string or a pointer.
    explicit Recipe(const AttributeValue& value);

    std::string text{"none"};                      ///< All of it
    std::string type{"none"};                      ///< The name of the TypeId
    std::map<std::string, std::string> attributes; ///< Those in the brackets
};

} // namespace ns3::wiretap

#endif // WIRETAP_ATTRIBUTE_TEXT_H
