// SPDX-License-Identifier: GPL-2.0-or-later

#include "../wiretap-test.h"

#include "ns3/double.h"
#include "ns3/pointer.h"
#include "ns3/type-id.h"

#include <fstream>
#include <map>
#include <sstream>

namespace ns3::wiretap::test
{
namespace
{

Suite g_suite("wiretap-reference");

/// @return an attribute's default as the manual shows it
std::string
DescribeDefault(const TypeId::AttributeInformation& attribute)
{
    if (const auto time = DynamicCast<const TimeValue>(attribute.originalInitialValue))
    {
        const double microseconds = time->Get().GetSeconds() * 1e6;
        std::ostringstream text;
        text << (microseconds < 1000 ? microseconds : microseconds / 1000)
             << (microseconds < 1000 ? "us" : "ms");
        return text.str();
    }
    if (DynamicCast<const PointerValue>(attribute.originalInitialValue))
    {
        return "null";
    }
    // ns-3's versions print doubles differently.
    if (const auto number = DynamicCast<const DoubleValue>(attribute.originalInitialValue))
    {
        std::ostringstream text;
        text << number->Get();
        return text.str();
    }
    return attribute.originalInitialValue->SerializeToString(attribute.checker);
}

/// @return the manual's section on a type
std::string
Describe(TypeId type)
{
    const std::string name = type.GetName();
    std::string parent = type.GetParent().GetName();
    if (const std::string moved = "ns3::energy::"; parent.rfind(moved, 0) == 0)
    {
        parent = "ns3::" + parent.substr(moved.size()); // Its name before ns-3.42
    }
    std::ostringstream text;
    text << '\n'
         << name << '\n'
         << std::string(name.size(), '-') << "\n\nA kind of ``" << parent << "``.\n";
    for (size_t i = 0; i < type.GetAttributeN(); ++i)
    {
        const auto attribute = type.GetAttribute(i);
        const bool isReadOnly = attribute.flags == TypeId::ATTR_GET;
        const bool isFixed = !isReadOnly && (attribute.flags & TypeId::ATTR_SET) == 0;
        text << "\n``" << attribute.name << "``"
             << (isReadOnly ? " (read-only)" : " = ``" + DescribeDefault(attribute) + "``")
             << (isFixed ? " (fixed once created)" : "") << "\n   " << attribute.help << '\n';
    }
    for (size_t i = 0; i < type.GetTraceSourceN(); ++i)
    {
        const auto source = type.GetTraceSource(i);
        text << "\nTrace ``" << source.name << "``, as ``" << source.callback << "``\n   "
             << source.help << '\n';
    }
    return text.str();
}

WIRETAP_TEST(g_suite, Reference, "the manual lists every type, attribute and trace source as it is")
{
    std::map<std::string, TypeId> types;
    for (uint16_t i = 0; i < TypeId::GetRegisteredN(); ++i)
    {
        if (const TypeId type = TypeId::GetRegistered(i); type.GetGroupName() == "Wiretap")
        {
            types.emplace(type.GetName(), type);
        }
    }
    std::string expected;
    for (const auto& [name, type] : types)
    {
        expected += Describe(type);
    }

    const std::string path = WIRETAP_SOURCE_DIR "/doc/attributes.inc";
    if (std::getenv("WIRETAP_UPDATE_MANUAL"))
    {
        std::ofstream(path) << expected;
    }
    std::ostringstream written;
    written << std::ifstream(path).rdbuf();
    WIRETAP_EXPECT_GE(types.size(), 20, "");
    NS_TEST_EXPECT_MSG_EQ((written.str() == expected),
                          true,
                          path << " is out of date; run this suite with WIRETAP_UPDATE_MANUAL=1");
}

} // namespace
} // namespace ns3::wiretap::test
