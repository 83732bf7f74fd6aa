// SPDX-License-Identifier: GPL-2.0-only

#include "attributes.h"

#include "../../model/support/text.h"

#include "ns3/boolean.h"
#include "ns3/config.h"
#include "ns3/double.h"
#include "ns3/global-value.h"
#include "ns3/nstime.h"
#include "ns3/pointer.h"
#include "ns3/string.h"
#include "ns3/uinteger.h"
#include "ns3/vector.h"

#include <algorithm>
#include <cmath>
#include <map>

namespace ns3::indoorchannel
{

namespace
{

Time
ParseTime(const Argument& argument)
{
    const std::map<std::string, double> units{{"s", 1}, {"ms", 1e-3}, {"us", 1e-6}, {"ns", 1e-9}};
    const std::size_t split = argument.text.find_last_of("0123456789.") + 1;
    const auto number = ParseNumber(argument.text.substr(0, split));
    const auto unit = units.find(Trim(argument.text.substr(split)));
    if (!number || unit == units.end() || std::abs(*number * unit->second) > 1e9)
    {
        argument.Fail("must be a time in s, ms, us or ns, such as 20ns, not " +
                      Quote(argument.text));
    }
    return Seconds(*number * unit->second);
}

Ptr<AttributeValue>
ParseByType(const AttributeChecker& checker, const Argument& argument)
{
    const auto is = [&](const char* type) {
        return checker.GetValueTypeName().find(type) != std::string::npos;
    };
    if (is("EnumValue"))
    {
        const auto choices = Split(checker.GetUnderlyingTypeInformation(), '|');
        return Create<StringValue>(choices[argument.AsChoice(choices)]);
    }
    if (is("DoubleValue"))
    {
        return Create<DoubleValue>(argument.AsNumber());
    }
    if (is("UintegerValue"))
    {
        return Create<UintegerValue>(argument.AsCount());
    }
    if (is("BooleanValue"))
    {
        return Create<BooleanValue>(argument.AsBool());
    }
    if (is("TimeValue"))
    {
        return Create<TimeValue>(ParseTime(argument));
    }
    if (is("Vector"))
    {
        const auto xyz = argument.AsNumbers(3);
        return Create<VectorValue>(Vector(xyz[0], xyz[1], xyz[2]));
    }
    if (is("PointerValue"))
    {
        argument.AsChoice({"none", "0"});
        return Create<PointerValue>();
    }
    return Create<StringValue>(argument.text);
}

Ptr<AttributeValue>
Parse(const AttributeChecker& checker, const Argument& argument)
{
    auto value = checker.CreateValidValue(*ParseByType(checker, argument));
    if (!value)
    {
        // For a number this reads like "double 0:10".
        const auto range = Split(Split(checker.GetUnderlyingTypeInformation(), ' ').back(), ':');
        argument.Fail(Quote(argument.text) + " is not allowed" +
                      (range.size() == 2 ? "; the range is " + Join(range, " to ") : ""));
    }
    return value;
}

bool
Holds(const std::vector<std::string>& names, const std::string& name)
{
    return std::find(names.begin(), names.end(), name) != names.end();
}

Ptr<AttributeValue>
ParseAttribute(TypeId type, const std::string& attribute, const Argument& argument)
{
    TypeId::AttributeInformation information;
    if (!type.LookupAttributeByName(attribute, &information))
    {
        argument.Fail("unknown attribute" + SuggestName(attribute, GetAttributeNames(type)));
    }
    return Parse(*information.checker, argument);
}

} // namespace

std::vector<std::string>
GetAttributeNames(TypeId type)
{
    std::vector<std::string> names;
    for (std::size_t i = 0; i < type.GetAttributeN(); ++i)
    {
        names.push_back(type.GetAttribute(i).name);
    }
    return names;
}

void
SetAttributeFrom(Object& object, const std::string& attribute, const Argument& argument)
{
    const auto value = ParseAttribute(object.GetInstanceTypeId(), attribute, argument);
    if (!object.SetAttributeFailSafe(attribute, *value))
    {
        argument.Fail(Quote(argument.text) + " is not allowed");
    }
}

std::vector<std::string>
GetGlobalValueNames()
{
    std::vector<std::string> names;
    for (auto global = GlobalValue::Begin(); global != GlobalValue::End(); ++global)
    {
        names.push_back((*global)->GetName());
    }
    return names;
}

bool
IsNs3Setting(const std::string& name)
{
    return name.rfind("ns3::", 0) == 0 || Holds(GetGlobalValueNames(), name);
}

void
ApplyNs3Setting(const Argument& argument)
{
    for (auto global = GlobalValue::Begin(); global != GlobalValue::End(); ++global)
    {
        if ((*global)->GetName() == argument.name)
        {
            (*global)->SetValue(*Parse(*(*global)->GetChecker(), argument));
            return;
        }
    }
    const std::size_t split = argument.name.rfind("::");
    const std::string typeName = argument.name.substr(0, split);
    std::vector<std::string> types;
    for (uint16_t i = 0; i < TypeId::GetRegisteredN(); ++i)
    {
        types.push_back(TypeId::GetRegistered(i).GetName());
    }
    if (!Holds(types, typeName))
    {
        argument.Fail("unknown type" + SuggestName(typeName, types));
    }
    const auto value =
        ParseAttribute(TypeId::LookupByName(typeName), argument.name.substr(split + 2), argument);
    if (!Config::SetDefaultFailSafe(argument.name, *value))
    {
        argument.Fail("cannot be set");
    }
}

} // namespace ns3::indoorchannel
