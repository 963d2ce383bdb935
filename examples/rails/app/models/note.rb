class Note < Line
end
