// SPDX-License-Identifier: GPL-2.0-or-later

#include "../wiretap-test.h"

#include "ns3/string.h"

#include <fstream>
#include <map>
#include <sstream>

namespace ns3::wiretap::test
{
namespace
{

Suite g_suite("wiretap-release");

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
    const std::map<std::string, uint32_t> access{
        {"read-only", TypeId::ATTR_GET},
        {"fixed", TypeId::ATTR_GET | TypeId::ATTR_CONSTRUCT},
        {"attribute", TypeId::ATTR_SGC}};
    TypeId::AttributeInformation attribute;
    return type.LookupAttributeByName(name, &attribute) &&
           (attribute.flags & access.at(kind)) == access.at(kind) &&
           (detail.empty() || attribute.checker->CreateValidValue(StringValue(detail)));
}

WIRETAP_TEST(g_suite, Types, "the types, attributes and trace sources of 0.1.0 are still there")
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
