// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-attribute-text.h"

#include "wiretap-json.h"

#include "ns3/double.h"
#include "ns3/inet-socket-address.h"
#include "ns3/inet6-socket-address.h"
#include "ns3/nstime.h"
#include "ns3/pointer.h"
#include "ns3/string.h"
#include "ns3/wiretap-compat.h"

#include <cmath>
#include <cstdlib>
#include <cxxabi.h>
#include <memory>
#include <sstream>

namespace ns3::wiretap
{
namespace
{

std::string
ToText(double number)
{
    return std::isfinite(number) ? Json(number).GetText() : std::to_string(number);
}

std::string
ToText(Time time)
{
    const double seconds = compat::ToSeconds(time);
    const double size = std::abs(seconds);
    return size == 0 || size >= 1 ? ToText(seconds) + "s"
           : size >= 1e-3         ? ToText(seconds * 1e3) + "ms"
                                  : ToText(seconds * 1e6) + "us";
}

std::string
ToText(const Address& address)
{
    std::ostringstream text;
    if (address.IsInvalid())
    {
        text << "none";
    }
    else if (InetSocketAddress::IsMatchingType(address))
    {
        const auto socket = InetSocketAddress::ConvertFrom(address);
        text << socket.GetIpv4() << ':' << socket.GetPort();
    }
    else if (Inet6SocketAddress::IsMatchingType(address))
    {
        const auto socket = Inet6SocketAddress::ConvertFrom(address);
        text << '[' << socket.GetIpv6() << "]:" << socket.GetPort();
    }
    else if (Ipv4Address::IsMatchingType(address))
    {
        text << Ipv4Address::ConvertFrom(address);
    }
    else
    {
        text << address;
    }
    return text.str();
}

} // namespace

std::string
GetTypeName(const Object& object)
{
    const std::string prefix = "ns3::wiretap::";
    std::string type = object.GetInstanceTypeId().GetName();
    if (type.rfind(prefix, 0) != 0)
    {
        return type;
    }
    const std::unique_ptr<char, void (*)(void*)> demangled(
        abi::__cxa_demangle(typeid(object).name(), nullptr, nullptr, nullptr),
        std::free);
    const std::string name = demangled ? demangled.get() : type;
    return name.rfind(prefix, 0) == 0 ? type : name;
}

std::string
ToText(const AttributeValue& value, Ptr<const AttributeChecker> checker)
{
    const auto parsed =
        dynamic_cast<const StringValue*>(&value) ? checker->CreateValidValue(value) : nullptr;
    const AttributeValue* const typed = parsed ? PeekPointer(parsed) : &value;
    if (const auto* number = dynamic_cast<const DoubleValue*>(typed))
    {
        return ToText(number->Get()); // ns-3 gives six digits
    }
    if (const auto* time = dynamic_cast<const TimeValue*>(typed))
    {
        return ToText(time->Get());
    }
    if (const auto* address = dynamic_cast<const AddressValue*>(typed))
    {
        return ToText(address->Get());
    }
    return typed->SerializeToString(checker);
}

Recipe::Recipe(const AttributeValue& value)
{
    if (const auto* pointer = dynamic_cast<const PointerValue*>(&value);
        pointer && pointer->GetObject())
    {
        text = type = GetTypeName(*pointer->GetObject());
    }
    const auto* string = dynamic_cast<const StringValue*>(&value);
    if (!string || string->Get().empty())
    {
        return;
    }
    text = string->Get();
    type = text.substr(0, text.find('['));
    size_t start = type.size() + 1;
    int depth = 0;
    for (size_t i = start; i < text.size(); ++i)
    {
        if (depth == 0 && (text[i] == '|' || text[i] == ']'))
        {
            const std::string pair = text.substr(start, i - start);
            attributes[pair.substr(0, pair.find('='))] = pair.substr(pair.find('=') + 1);
            start = i + 1;
        }
        depth += (text[i] == '[') - (text[i] == ']');
    }
}

} // namespace ns3::wiretap
