---@param source integer[]
---@param target integer[]
---@param total integer
---@return integer
local function pour(source, target, total)
    assert(#target == 0)
    while #source > 0 do
        local item = source[#source] + 1
        source[#source] = nil
        total = total + item
        target[#target + 1] = item
    end
    return total
end

local a, b, total = {}, {}, 0
for i = 1, 1000 do
    a[i] = i * i
end
for _ = 1, 4000 do
    total = pour(b, a, pour(a, b, total))
end
print(total)
