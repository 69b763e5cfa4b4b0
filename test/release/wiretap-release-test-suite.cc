// SPDX-License-Identifier: GPL-2.0-or-later

#include "../wiretap-test.h"

#include "ns3/string.h"
#include "ns3/wiretap-events.h"
#include "ns3/wiretap-problem.h"

#include <fstream>
#include <map>
#include <sstream>

namespace ns3::wiretap::test
{
namespace
{

Suite g_suite("wiretap-release");

/// @return whether an attribute's default is the value that a text stands for
bool
IsDefault(const TypeId::AttributeInformation& attribute, const std::string& text)
{
    if (const auto name = DynamicCast<const StringValue>(attribute.originalInitialValue))
    {
        return name->Get() == text;
    }
    const auto value = attribute.checker->CreateValidValue(StringValue(text));
    return value && value->SerializeToString(attribute.checker) ==
                        attribute.originalInitialValue->SerializeToString(attribute.checker);
}

/// @return whether the module keeps the promise in one line of types.txt
bool
IsKept(const std::string& line)
{
    std::string typeName;
    std::string kind;
    std::string name;
    std::string detail;
    std::istringstream(line) >> typeName >> kind >> name >> detail;
    TypeId type;
    if (!TypeId::LookupByNameFailSafe(typeName, &type))
    {
        return false;
    }
    if (kind == "parent")
    {
        return type.IsChildOf(TypeId::LookupByName(name));
    }
    if (kind == "trace")
    {
        TypeId::TraceSourceInformation source;
        return type.LookupTraceSourceByName(name, &source) && source.callback == detail;
    }
    TypeId::AttributeInformation attribute;
    if (!type.LookupAttributeByName(name, &attribute))
    {
        return false;
    }
    if (kind == "takes")
    {
        return bool(attribute.checker->CreateValidValue(StringValue(detail)));
    }
    const std::map<std::string, uint32_t> access{
        {"read-only", TypeId::ATTR_GET},
        {"fixed", TypeId::ATTR_GET | TypeId::ATTR_CONSTRUCT},
        {"attribute", TypeId::ATTR_SGC}};
    return (attribute.flags & access.at(kind)) == access.at(kind) &&
           (detail.empty() || IsDefault(attribute, detail));
}

/// @return how the first values of an enumeration print
template <class Enum>
std::string
Print(int count)
{
    std::ostringstream text;
    for (int i = 0; i < count; ++i)
    {
        text << (i > 0 ? " " : "") << static_cast<Enum>(i);
    }
    return text.str();
}

WIRETAP_TEST(g_suite, Words, "the enumerations of 0.1.0 have their numbers and print as they did")
{
    NS_TEST_EXPECT_MSG_EQ(Print<FrameKind>(4), "Confidential Public Broadcast Acknowledgement", "");
    NS_TEST_EXPECT_MSG_EQ(Print<DropReason>(6),
                          "QueueFull NoSecrecy Lifetime RetryLimit UnknownAddress TooLarge",
                          "");
    NS_TEST_EXPECT_MSG_EQ(Print<StopReason>(4), "ClosedForm Proved Converged IterationLimit", "");
}

WIRETAP_TEST(g_suite,
             Types,
             "0.1.0's types, attributes, defaults and trace sources are still there")
{
    std::ifstream file(WIRETAP_SOURCE_DIR "/test/release/0.1.0/types.txt");
    int lines = 0;
    for (std::string line; std::getline(file, line); ++lines)
    {
        WIRETAP_EXPECT_EQ(IsKept(line), true, line);
    }
    WIRETAP_EXPECT_GE(lines, 100, "");
}

} // namespace
} // namespace ns3::wiretap::test
